// Particles from the data sets of an HDF5 file, through the optional package h5wasm.
import { posix, resolve } from 'node:path';
import type * as H5 from 'h5wasm';
import { InputError, listed } from '../input-error.ts';
import { siUnitOf } from '../units.ts';
import { type NamedArray, type TakeValues, partOfArrays } from './arrays.ts';
import { componentNameOf } from './components.ts';
import { POSITION, STAMPS } from './fields.ts';
import type { Frame, FrameReader, Part, Request, Stamp } from './part.ts';
import { FILE } from './part.ts';
import { type LastGroup, lastGroupOf, withoutNumbers } from './step-groups.ts';

type Library = typeof H5;

/** HDF5's numbers for its classes of types. */
const [INTEGER, FLOAT] = [0, 1];
const ROWS_AT_A_TIME = 2 ** 16;
const MOST_LISTED = 20;

const byNumbers = new Intl.Collator('en', { numeric: true }).compare;
const absolute = (name: string): string => posix.resolve('/', name);
const isVectorWidth = (length: number | undefined): boolean => length === 2 || length === 3;

function numbersOf(data: unknown): ArrayLike<number> {
  if (data instanceof BigInt64Array || data instanceof BigUint64Array) {
    const values = new Float64Array(data.length);
    for (let n = 0; n < data.length; n++) values[n] = Number(data[n]);
    return values;
  }
  return ArrayBuffer.isView(data) ? (data as Float64Array) : [Number(data)];
}

/** One open file, and the group that holds its particles. */
class ParticleGroup {
  private readonly path: string;
  private readonly request: Request;
  private readonly root: H5.File;
  private readonly library: Library;
  private readonly position: H5.Dataset;
  /** Set if the file has a group for each step. */
  private readonly lastGroup: LastGroup | undefined;

  constructor(library: Library, root: H5.File, path: string, request: Request) {
    [this.library, this.root, this.path, this.request] = [library, root, path, request];
    [this.position, this.lastGroup] = this.findPosition();
  }

  /** From an attribute or a data set of one value, beside the particles or above them. */
  stamp(): Stamp {
    const stamp = this.stampIn([...this.groupsAbove(this.position), this.root]);
    // The root's time may be the same in the files of ranks that end at different steps.
    return this.lastGroup?.by === 'number'
      ? { ...stamp, step: stamp.step ?? this.lastGroup.stamp.step }
      : stamp;
  }

  /** From the nearest one up, without the root. */
  private groupsAbove(set: H5.Dataset): H5.Group[] {
    const groups: H5.Group[] = [];
    for (let at = posix.dirname(absolute(set.path)); at !== '/'; at = posix.dirname(at)) {
      const group = this.root.get(at);
      if (group instanceof this.library.Group) groups.push(group);
    }
    return groups;
  }

  private stampIn(groups: readonly H5.Group[]): Stamp {
    const find = (key: 'time' | 'step'): number | undefined => {
      const mapped = this.request.columns?.[key];
      const isNamed = (name: string): boolean =>
        name === mapped || STAMPS[key].includes(name.toLowerCase());
      const sets = [
        this.dataset(mapped),
        ...groups.flatMap((group) =>
          group
            .keys()
            .filter(isNamed)
            .map((name) => this.dataset(posix.join(group.path, name))),
        ),
      ];
      const attributes = groups.flatMap(({ attrs }) =>
        Object.values(attrs).filter(({ name }) => isNamed(name)),
      );
      const holder = [...sets, ...attributes].find((it) =>
        it?.shape?.every((length) => length === 1),
      );
      const value = holder && numbersOf(holder.value)[0];
      return Number.isFinite(value) ? value : undefined;
    };
    return { time: find('time'), step: find('step') };
  }

  load(): Part {
    const { path, position } = this;
    const group = position.parent;
    const beside = group.keys().flatMap((name) => this.dataset(posix.join(group.path, name)) ?? []);
    const { time, step, ...mapped } = this.request.columns ?? {};
    const elsewhere = Object.values(mapped).flatMap((name) => this.mappedSet(name)?.set ?? []);
    const sets = [
      ...new Map([...beside, ...elsewhere].map((set) => [absolute(set.path), set])).values(),
    ];
    const { count, notes } = this.countOf(sets);
    const labelOf = (set: H5.Dataset): string =>
      posix.dirname(absolute(set.path)) === absolute(group.path)
        ? posix.basename(set.path)
        : absolute(set.path);
    const arrays = sets.flatMap((set) => {
      const array = this.arrayOf(set, labelOf(set), count);
      if (!array && (set === position || elsewhere.some((it) => it.path === set.path)))
        throw new InputError(
          `${path}: ${absolute(set.path)} has the shape ${set.shape?.join(' × ') ?? ''}, or holds no plain numbers. It must be N, N × k, k × N or N × 3 × 3, for N = ${count} particles.`,
        );
      return array ?? [];
    });
    const columns = Object.entries(mapped).map(([key, name]): [string, string | undefined] => {
      const found = this.mappedSet(name);
      return [key, found ? labelOf(found.set) + found.suffix : name];
    });
    const part = partOfArrays(path, count, arrays, {
      ...this.request,
      columns: Object.fromEntries(columns),
    });
    if (this.lastGroup)
      notes.push(
        `The groups of ${FILE} are taken for steps, and only the last by its ${this.lastGroup.by}, ${this.lastGroup.path}, is read.`,
      );
    return { ...part, notes: [...part.notes, ...notes] };
  }

  /** The data set of a name under columns, which may end in a component, as /p/stress:4 does. */
  private mappedSet(name = ''): { set: H5.Dataset; suffix: string } | undefined {
    const whole = this.dataset(name);
    if (whole) return { set: whole, suffix: '' };
    const named = componentNameOf(name);
    const set = named && this.dataset(named.array);
    return named && set && { set, suffix: named.suffix };
  }

  private dataset(name: string | undefined): H5.Dataset | undefined {
    let entity: H5.Entity | null = this.root;
    // Asking for a path that is not there makes the library print its own errors.
    for (const step of absolute(name ?? '')
      .split('/')
      .filter(Boolean))
      entity =
        entity instanceof this.library.Group && entity.keys().includes(step)
          ? entity.get(step)
          : null;
    return entity instanceof this.library.Dataset ? entity : undefined;
  }

  private findPosition(): [H5.Dataset, LastGroup?] {
    const name = this.request.columns?.position ?? this.request.columns?.x;
    const named = this.mappedSet(name)?.set;
    if (named) return [named];
    const paths = this.root.paths().map(absolute).sort(byNumbers);
    const isStrict = name !== undefined && !this.request.isLenient;
    const usual = [
      ...(name === undefined ? [] : [name, componentNameOf(name)?.array ?? []].flat()),
      ...(isStrict ? [] : POSITION.names),
    ].map((it) => it.toLowerCase());
    const inGroups = new Map<string, H5.Dataset>();
    for (const path of usual.flatMap((it) =>
      paths.filter((set) => posix.basename(set).toLowerCase() === it),
    )) {
      const set = inGroups.has(posix.dirname(path)) ? undefined : this.root.get(path);
      if (set instanceof this.library.Dataset) inGroups.set(posix.dirname(path), set);
    }
    const candidates = [...inGroups.values()];
    if (candidates.length === 1 && candidates[0]) return [candidates[0]];
    const groups = [...inGroups].map(([path, set]) => ({
      path,
      stamp: this.stampIn(this.groupsAbove(set)),
    }));
    const last = lastGroupOf(groups, this.request.series);
    const position = last && inGroups.get(last.path);
    if (last && position) {
      this.refuseOtherSteps(last.path, paths, [...inGroups.keys()]);
      return [position, last];
    }
    const sets = candidates.length > 0 ? candidates : paths.flatMap((it) => this.dataset(it) ?? []);
    const shown = sets.map((set) => absolute(set.path));
    const cause =
      candidates.length > 0
        ? 'has positions in several groups, which are not taken for the steps of one series'
        : `has no data set ${name ?? 'of positions under a usual name'}`;
    const key = sets.at(-1)?.shape?.length === 1 ? 'x' : 'position';
    throw new InputError(
      `${this.path} ${cause}. Name one, as in columns: { ${key}: ${shown.at(-1) ?? '/particles/x'} }. It has ${listed(shown.slice(0, MOST_LISTED), 'and') || 'none'}${shown.length > MOST_LISTED ? ', and more' : ''}.`,
    );
  }

  /** Neither a field of another step nor an unfinished last step may pass unseen. */
  private refuseOtherSteps(
    last: string,
    paths: readonly string[],
    groups: readonly string[],
  ): void {
    const stray = Object.values(this.request.columns ?? {}).find((name = '') => {
      const group = posix.dirname(absolute(name));
      return this.mappedSet(name) && group !== last && groups.includes(group);
    });
    if (stray !== undefined)
      throw new InputError(
        `${this.path}: its last step is ${last}, but columns names ${stray}. Write ${posix.basename(stray)} without its group, or give the full path of the positions too.`,
      );
    const newest = paths.findLast((path) => withoutNumbers(path) === withoutNumbers(last));
    if (newest !== undefined && !groups.includes(newest))
      throw new InputError(
        `${this.path}: its last group, ${newest}, has no positions, so it may be unfinished. To read an earlier step, give the full path of its positions under columns.`,
      );
  }

  /** With two or three particles, only the other data sets tell N × 3 from 3 × N. */
  private countOf(sets: readonly H5.Dataset[]): { count: number; notes: string[] } {
    const shape = this.position.shape ?? [];
    const [rows = 0, columns] = shape;
    if (shape.length > 2)
      throw new InputError(
        `${this.path}: ${absolute(this.position.path)} has the shape ${shape.join(' × ')}. Write the last frame as a data set of N × 3 or 3 × N.`,
      );
    if (columns === undefined || columns === 1)
      return {
        count:
          columns === 1 &&
          this.request.columns?.x === undefined &&
          isVectorWidth(rows) &&
          posix.basename(this.position.path) !== 'x'
            ? 1
            : rows,
        notes: [],
      };
    if (rows === 0 || columns === 0) return { count: 0, notes: [] };
    if (!isVectorWidth(columns)) return { count: rows <= 3 ? columns : rows, notes: [] };
    if (!isVectorWidth(rows)) return { count: rows, notes: [] };
    const length = sets.find((set) => set.shape?.length === 1 && shape.includes(set.shape[0] ?? 0))
      ?.shape?.[0];
    if (length !== undefined && rows !== columns) return { count: length, notes: [] };
    return {
      count: rows,
      notes: [
        `The positions in ${FILE} are ${rows} × ${columns}, and each row is taken for a particle.`,
      ],
    };
  }

  private arrayOf(set: H5.Dataset, label: string, count: number): NamedArray | undefined {
    const { type, size } = set.metadata;
    const shape = set.shape ?? [];
    const isByRow = shape[0] === count;
    const isTensor =
      isByRow && shape.length === 3 && isVectorWidth(shape[1]) && shape[1] === shape[2];
    const components = ((isByRow ? shape[1] : shape[0]) ?? 1) ** (isTensor ? 2 : 1);
    if (
      (type !== INTEGER && type !== FLOAT) ||
      (shape.length > 2 && !isTensor) ||
      (!isByRow && shape[1] !== count && count > 0)
    )
      return undefined;
    const written = (set.attrs.units ?? set.attrs.unit)?.value;
    const unit =
      typeof written === 'string' && siUnitOf(written) !== undefined ? written : undefined;
    const read = (take: TakeValues): void => {
      const unknown = set.filters.find(({ id }) => id > 4);
      if (unknown)
        throw new InputError(
          `${this.path}: ${label} is compressed with ${unknown.name || `filter ${unknown.id}`}, which cannot be read. Write it with gzip, or plain.`,
        );
      // Whole chunks, so that none is unpacked twice.
      const chunk = set.metadata.chunks?.[isByRow ? 0 : 1] ?? 1;
      const rows = chunk * Math.ceil(ROWS_AT_A_TIME / chunk);
      for (let from = 0; from < count; from += rows) {
        const to = Math.min(count, from + rows);
        const values = numbersOf(set.slice(isByRow ? [[from, to]] : [[], [from, to]]));
        take(isByRow ? values : transposed(values, components));
      }
    };
    return {
      label,
      name: label.toLowerCase(),
      unit,
      components,
      isSingle: type === FLOAT && size <= 4,
      read,
    };
  }
}

function transposed(values: ArrayLike<number>, rows: number): Float64Array {
  const [result, length] = [new Float64Array(values.length), values.length / rows];
  for (let row = 0; row < rows; row++)
    for (let n = 0; n < length; n++) result[n * rows + row] = values[row * length + n] ?? NaN;
  return result;
}

/** `firstPath` is named if the package is missing. */
export async function loadHdf5Reader(firstPath: string): Promise<FrameReader> {
  const library: Library = await import('h5wasm/node').catch(() => {
    throw new InputError(
      `Reading ${firstPath} needs the optional package h5wasm. Install it: npm install --include=optional`,
    );
  });
  (await library.ready).activate_throwing_error_handler();
  return (path, request): Frame => {
    const withGroup = <Result>(use: (group: ParticleGroup) => Result): Result => {
      let root: H5.File | undefined;
      try {
        root = new library.File(resolve(path), 'r');
        return use(new ParticleGroup(library, root, path, request));
      } catch (error) {
        if (error instanceof InputError) throw error;
        const cause = String(error instanceof Error ? error.message : error)
          .match(/#\d+: .*/g)
          ?.at(-1)
          ?.replace(/^.*?\(\): /, '');
        throw new InputError(`Cannot read ${path} as HDF5: ${cause ?? 'it is damaged'}.`);
      } finally {
        root?.close();
      }
    };
    return {
      path,
      ...withGroup((group) => group.stamp()),
      load: () => [withGroup((group) => group.load())],
    };
  };
}
