// Which of a file's columns or arrays holds which field.
import { distance } from 'fastest-levenshtein';
import { InputError, hint, listed } from '../input-error.ts';
import {
  type Heading,
  type Match,
  columnNamed,
  columnsNamed,
  conversionFor,
} from '../tables/heading.ts';
import { COLUMN_KEYS, DIMENSIONS } from '../tables/layout.ts';
import type { Conversion } from '../units.ts';
import { componentNameOf } from './components.ts';
import {
  type Field,
  POSITION,
  SCALARS,
  VELOCITY,
  type VectorField,
  componentNamesOf,
} from './fields.ts';
import { FILE, type Part, type Request, refuseNonFinite } from './part.ts';

/** A column of a table, or an array with a value or a vector for each particle. */
export interface Source extends Heading {
  components?: number;
  isSingle?: boolean;
}

export interface Choice extends Conversion {
  field: string;
  /** Of the source. */
  index: number;
  component: number;
}

type Located = Match & { component?: number };

const MOST_NAMED = 12;

function mappedName({ columns = {} }: Request, key: string): string | undefined {
  return Object.hasOwn(columns, key) ? columns[key] : undefined;
}

/** Whether a line with these headings can be the header of a table of particles. */
export function namesPosition(headings: readonly Heading[], request: Request): boolean {
  const vector = mappedName(request, 'position');
  const has = (name: string | undefined): boolean =>
    name !== undefined && columnsNamed(headings, name, 'm').length > 0;
  const vectors = [...(vector === undefined ? [] : [vector]), ...POSITION.names].filter((base) =>
    headings.some(({ name }) => name.startsWith(base.toLowerCase())),
  );
  return (
    ['x', 'y'].every((axis) => [mappedName(request, axis), axis, `${axis}u`].some(has)) ||
    vectors.flatMap((name) => componentNamesOf(name, true)).some(([x, y]) => has(x) && has(y))
  );
}

export class Selection {
  readonly choices: Choice[] = [];
  private readonly notes: string[] = [];
  private readonly path: string;
  private readonly sources: readonly Source[];
  private readonly request: Request;

  /** `reserved` are sources with another use, such as telling frames apart. */
  constructor(
    path: string,
    sources: readonly Source[],
    request: Request,
    reserved: readonly number[] = [],
  ) {
    [this.path, this.sources, this.request] = [path, sources, request];
    this.chooseVector(POSITION);
    this.chooseVector(VELOCITY);
    const own = [...Object.keys(request.columns ?? {}), ...(request.wanted ?? [])].filter(
      (name) => !COLUMN_KEYS.includes(name),
    );
    for (const [name, field] of Object.entries(SCALARS)) this.chooseScalar(name, field);
    for (const name of new Set(own)) {
      this.chooseOwn(name);
      this.noteMisspelling(name);
    }
    const unread = sources.filter(
      ({ label }, n) =>
        label !== '' && !reserved.includes(n) && !this.choices.some(({ index }) => index === n),
    );
    this.refuseUnreadDepth(unread);
    this.noteLookalikes(unread);
    if (request.isCompared) this.noteUncompared(unread);
  }

  /** From the values of each choice as the file has them, which are converted in place. */
  partOf(arrays: readonly Float64Array[]): Part {
    const { path, choices, sources } = this;
    const count = arrays[0]?.length ?? 0;
    const columns: Part['columns'] = {};
    choices.forEach(({ field, factor, offset }, n) => {
      const values = arrays[n] ?? new Float64Array(count);
      for (let at = 0; at < count; at++) values[at] = (values[at] ?? NaN) * factor + offset;
      columns[field] = values;
    });
    const singlePrecision = choices
      .filter(({ index }) => sources[index]?.isSingle)
      .map(({ field }) => field);
    const part = { path, count, columns, singlePrecision, notes: count > 0 ? [...this.notes] : [] };
    const flat = [...(columns.z ? [] : ['z']), ...(columns.vx && !columns.vz ? ['vz'] : [])];
    const { z } = columns;
    if (flat.includes('vz') && z?.some((value) => value !== z[0])) throw this.missing('vz');
    for (const name of flat) columns[name] = new Float64Array(count);
    if (flat.length > 0 && count > 0)
      part.notes.push(
        `The data of ${FILE} is two-dimensional, so ${listed(flat, 'and')} ${flat.length > 1 ? 'are' : 'is'} taken as 0.`,
      );
    refuseNonFinite(part);
    return part;
  }

  private has(field: string): boolean {
    return this.choices.some((choice) => choice.field === field);
  }

  private missing(name: string, advice = ''): InputError {
    const labels = this.sources.map(({ label }) => label).filter((label) => label !== '');
    return new InputError(`${this.path} has no column ${name}. ${hint(name, labels)}${advice}`);
  }

  /** The first of these names that a source with this many components has. */
  private find(names: readonly string[], si: string | undefined, widths = [1]): Match | undefined {
    for (const name of names) {
      const match = columnNamed(this.path, this.sources, name, si);
      if (match && widths.includes(this.sources[match.index]?.components ?? 1)) return match;
    }
    return undefined;
  }

  /** Undefined if `key` is not mapped, or may be missing. */
  private findMapped(key: string, si: string | undefined): Located | undefined {
    const name = mappedName(this.request, key);
    if (name === undefined) return undefined;
    const match = this.find([name], si) ?? this.findComponent(name, si);
    if (match ?? this.request.isLenient) return match;
    throw this.wrongShape(name, key) ?? this.missing(name);
  }

  /** A source with several values for each particle. */
  private findArray(name: string, si?: string): (Match & { width: number }) | undefined {
    const match = columnNamed(this.path, this.sources, name, si);
    const width = this.sources[match?.index ?? -1]?.components ?? 1;
    return match && width > 1 ? { ...match, width } : undefined;
  }

  private findComponent(name: string, si: string | undefined): Located | undefined {
    const named = componentNameOf(name);
    const array = named && this.findArray(named.array, si);
    if (!named || !array) return undefined;
    // The y of a tensor could be any of several components.
    if (named.component < array.width && !(named.isAxis && array.width > 3))
      return { ...array, component: named.component };
    if (this.request.isLenient) return undefined;
    throw new InputError(
      `${this.path}: ${name} is no component of ${named.array}, which has ${array.width}. Name one from ${named.array}_0 to ${named.array}_${array.width - 1}.`,
    );
  }

  private wrongShape(name: string, key: string): InputError | undefined {
    const source = this.sources[columnsNamed(this.sources, name)[0]?.index ?? -1];
    if (!source) return undefined;
    const count = source.components ?? 1;
    const vector = [POSITION, VELOCITY].find((it) => it.key === key);
    let advice = vector ? '' : ` Name one component, from ${name}_0 to ${name}_${count - 1}.`;
    if (count === 1 && vector)
      advice = ` If it is one component, name it under columns as ${listed(vector.components)}.`;
    return new InputError(
      `${this.path}: ${name} has ${count} ${count === 1 ? 'value' : 'values'} for each particle, so it cannot be ${key}.${advice}`,
    );
  }

  private findVector(
    name: string,
    si: string,
    withNumbers: boolean,
  ): (Located | undefined)[] | undefined {
    const array = this.find([name], si, [2, 3]);
    if (array)
      return Array.from({ length: this.sources[array.index]?.components ?? 0 }, (_, component) => ({
        ...array,
        component,
      }));
    if (!this.sources.some((source) => source.name.startsWith(name.toLowerCase())))
      return undefined;
    return componentNamesOf(name, withNumbers)
      .map((names) => names.map((it) => this.find([it], si)))
      .find(([x, y]) => x && y);
  }

  private chooseVector({ key, kind, components, patterns, names }: VectorField): void {
    const [si, mapped] = [DIMENSIONS[kind], mappedName(this.request, key)];
    let whole = mapped === undefined ? undefined : this.findVector(mapped, si, true);
    if (mapped !== undefined && !whole && !this.request.isLenient)
      throw this.wrongShape(mapped, key) ?? this.missing(mapped);
    // A VTK file's own points come before any arrays that are called x, y and z.
    if (key === 'position' && this.find(['points'], si, [2, 3]))
      whole ??= this.findVector('points', si, false);
    const separate = ['x', 'y', 'z'].map((axis) =>
      this.find(
        patterns.map((it) => it.replace('#', axis)),
        si,
      ),
    );
    if (!separate[0]) for (const name of names) whole ??= this.findVector(name, si, name !== 'v');
    const found = components.map((name, n) => this.findMapped(name, si) ?? (whole ?? separate)[n]);
    const isWanted = [key, ...components].some((name) => this.request.wanted?.includes(name));
    if (key === 'velocity' && !isWanted && !found.some(Boolean)) return;
    components.forEach((name, n) => {
      const match = found[n];
      if (match) this.add(name, match, si, this.request.units?.[kind]);
      else if (n < 2) throw this.missing(name, ` Name it under columns, as ${name} or ${key}.`);
    });
  }

  /** A vector or a tensor of the user's own gives a field for each component. */
  private chooseOwn(name: string): void {
    const { request } = this;
    const mapped = mappedName(request, name);
    const isMissing = mapped === undefined || columnsNamed(this.sources, mapped).length === 0;
    // A component that a check names may be there already, as part of its array.
    if (mapped === undefined && this.has(name)) return;
    const array = this.findArray(isMissing && request.isLenient ? name : (mapped ?? name));
    if (!array) {
      this.chooseScalar(name, { names: [name] });
      return;
    }
    if (request.wanted?.includes(name))
      throw new InputError(
        `${this.path}: ${name} has ${array.width} values for each particle, and a check compares one. Name a component as its field, from ${name}_0 to ${name}_${array.width - 1}.`,
      );
    for (let component = 0; component < array.width; component++) {
      const field = `${name}_${component}`;
      if (mappedName(request, field) !== undefined)
        throw new InputError(
          `${this.path}: under columns, ${field} is both a key and a component of ${name}. Give one of them another name.`,
        );
      this.add(field, { ...array, component });
    }
  }

  /** The component that a check names, of an array under its name in the file or under columns. */
  private findWantedComponent(name: string): Located | undefined {
    const named = componentNameOf(name);
    if (!named || !this.request.wanted?.includes(name)) return undefined;
    const array = mappedName(this.request, named.array) ?? named.array;
    return (
      this.findComponent(array + named.suffix, undefined) ?? this.findComponent(name, undefined)
    );
  }

  private chooseScalar(name: string, { names, kind }: Field): void {
    const si = kind ? DIMENSIONS[kind] : Object.hasOwn(SCALARS, name) ? '' : undefined;
    const match =
      this.findMapped(name, si) ?? this.find(names, si) ?? this.findWantedComponent(name);
    if (match) this.add(name, match, si, kind && this.request.units?.[kind]);
    else if (this.request.wanted?.includes(name))
      throw (
        this.wrongShape(name, 'a field to compare') ??
        this.missing(mappedName(this.request, name) ?? name)
      );
  }

  private add(
    field: string,
    { index, unit, component = 0 }: Located,
    si?: string,
    fallback?: string,
  ): void {
    const label = this.sources[index]?.label ?? field;
    const { factor, offset } = conversionFor(this.path, label, unit ?? fallback, si);
    this.choices.push({ field, index, component, factor, offset });
  }

  /** Data is not taken for two-dimensional while a column may hold its third coordinate. */
  private refuseUnreadDepth(unread: readonly Source[]): void {
    if (this.has('z')) return;
    const y = this.sources[this.choices[1]?.index ?? -1]?.name ?? '';
    const following = [
      y.replace(/y(?!.*y)/, 'z'),
      y.replace(/\d(?=\D*$)/, (digit) => String(Number(digit) + 1)),
    ];
    const depth = unread.find(
      ({ name }) => following.includes(name) || /^z(?![a-y]{2})|^(?:pos|coord)\w*z$/.test(name),
    );
    if (depth)
      throw this.missing('z', ` If ${depth.label} holds it, add columns: { z: ${depth.label} }.`);
  }

  private noteMisspelling(name: string): void {
    const isNear = (key: string): boolean =>
      distance(key.toLowerCase(), name.toLowerCase()) <= Math.floor(key.length / 4);
    const meant = COLUMN_KEYS.find(isNear);
    if (meant !== undefined && mappedName(this.request, name) !== undefined)
      this.notes.push(
        `Under columns, ${name} is taken for a field of your own. Did you mean ${meant}?`,
      );
  }

  private noteUncompared(unread: readonly Source[]): void {
    const labels = unread.slice(0, MOST_NAMED).map(({ label }) => label);
    const more = unread.length > MOST_NAMED ? [`${unread.length - MOST_NAMED} more`] : [];
    if (labels.length > 0)
      this.notes.push(
        `Not compared, in ${FILE}: ${listed([...labels, ...more], 'and')}. To compare a column, give it a name under columns.`,
      );
  }

  private noteLookalikes(unread: readonly Source[]): void {
    const fields = Object.entries({ velocity: VELOCITY, ...SCALARS });
    for (const [key, { lookalikes }] of fields) {
      if (this.has(key === 'velocity' ? 'vx' : key)) continue;
      if (key !== 'velocity' && key !== 'mass' && this.request.expectsVelocity) continue;
      let similar = unread.filter(({ name }) => lookalikes?.test(name));
      if (key === 'velocity' && this.request.expectsVelocity && similar.length === 0) {
        const values = unread.reduce((sum, { components = 1 }) => sum + components, 0);
        if (values > 1) similar = unread.slice(0, MOST_NAMED);
      }
      const [first] = similar;
      if (!first) continue;
      const labels = similar.map(({ label }) => label);
      const mapping =
        key === 'velocity' && (first.components ?? 1) === 1 && labels.length > 1
          ? labels
              .slice(0, 3)
              .map((label, n) => `${VELOCITY.components[n] ?? ''}: ${label}`)
              .join(', ')
          : `${key}: ${first.label}`;
      const subject =
        labels.length > 1
          ? `columns ${listed(labels, 'and')} of ${FILE} are`
          : `column ${first.label} of ${FILE} is`;
      this.notes.push(
        `The ${subject} not read. If that is the ${key}, add columns: { ${mapping} }.`,
      );
    }
  }
}
