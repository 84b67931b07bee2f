// Particles from named arrays, as VTK and HDF5 hold them.
import { InputError, listed } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { type Heading, columnsNamed } from '../tables/heading.ts';
import { componentNameOf } from './components.ts';
import { SCALARS, VELOCITY } from './fields.ts';
import { FILE, type Part, type Request, emptyPart } from './part.ts';
import { Selection, type Source } from './selection.ts';

export type TakeValues = (values: ArrayLike<number>) => void;

export interface NamedArray extends Source {
  components: number;
  /** Hands over all values in order, some at a time. The components of a particle are together. */
  read(take: TakeValues): void;
}

const GHOST_ARRAYS = ['vtkghosttype', 'vtkghostlevels'];

/** One column for each of `components`. */
function readComponents(
  path: string,
  array: NamedArray,
  count: number,
  components: readonly number[],
): Float64Array[] {
  const columns = components.map(() => new Float64Array(count));
  const width = array.components;
  let seen = 0;
  array.read((values) => {
    columns.forEach((column, n) => {
      const first = ((components[n] ?? 0) - (seen % width) + width) % width;
      let particle = Math.floor((seen + first) / width);
      for (let at = first; at < values.length && particle < count; at += width)
        column[particle++] = values[at] ?? NaN;
    });
    seen += values.length;
  });
  if (seen !== count * width)
    throw new InputError(
      `${path}: ${array.label} has ${seen} values, where ${count} points need ${count * width}.`,
    );
  return columns;
}

/** Moves the values that are no ghosts to the front. */
function withoutGhosts(values: Float64Array, ghosts: Float64Array): Float64Array {
  let kept = 0;
  for (let n = 0; n < values.length; n++) if (ghosts[n] === 0) values[kept++] = values[n] ?? NaN;
  return values.subarray(0, kept);
}

export function partOfArrays(
  path: string,
  count: number,
  arrays: readonly NamedArray[],
  request: Request,
): Part {
  if (count === 0) return emptyPart(path);
  if (!Number.isInteger(count) || count < 0 || count > LIMITS.streamed.rows)
    throw new InputError(
      `${path}: its number of points must be from 0 to ${LIMITS.streamed.rows}, got ${count}.`,
    );
  const ghostIndex = arrays.findIndex(({ name }) => GHOST_ARRAYS.includes(name));
  const selection = new Selection(path, arrays, request, [ghostIndex]);
  const columns: Float64Array[] = [];
  arrays.forEach((array, index) => {
    const choices = selection.choices.filter((choice) => choice.index === index);
    if (choices.length === 0) return;
    const read = readComponents(
      path,
      array,
      count,
      choices.map(({ component }) => component),
    );
    choices.forEach(
      (choice, n) => (columns[selection.choices.indexOf(choice)] = read[n] ?? new Float64Array(0)),
    );
  });
  const ghostArray = arrays[ghostIndex];
  const [ghosts] = ghostArray ? readComponents(path, ghostArray, count, [0]) : [];
  const part = selection.partOf(
    ghosts ? columns.map((values) => withoutGhosts(values, ghosts)) : columns,
  );
  if (part.count < count)
    part.notes.push(
      `The points of ${FILE} that ${ghostArray?.label ?? ''} marks as ghosts are left out.`,
    );
  return part;
}

/** Values on cells belong to no particle. Those that were asked for are refused, and others noted. */
export function cellDataNotes(
  path: string,
  onCells: readonly Heading[],
  request: Request,
  onPoints: readonly Heading[] = [],
): string[] {
  const only = onCells.filter(({ label }) => columnsNamed(onPoints, label).length === 0);
  const mapped = request.isLenient ? [] : Object.values(request.columns ?? {});
  const asked = [...mapped, ...(request.wanted ?? [])].find(
    (name = '') =>
      columnsNamed(onPoints, name).length === 0 &&
      [name, componentNameOf(name)?.array].some((it) => it && columnsNamed(only, it).length > 0),
  );
  if (asked !== undefined)
    throw new InputError(
      `${path}: ${asked} is given on cells, and only values on points are read. Write it as point data.`,
    );
  const usual = [VELOCITY, ...Object.values(SCALARS)].flatMap(({ names }) =>
    names.map((it) => it.toLowerCase()),
  );
  const meant = only.filter(({ name }) => usual.includes(name)).map(({ label }) => label);
  return meant.length === 0
    ? []
    : [
        `In ${FILE}, the values of ${listed(meant, 'and')} are on cells and not on points, so they are left out.`,
      ];
}
