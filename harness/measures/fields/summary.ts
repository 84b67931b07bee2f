// Every field in a few hundred numbers, which a record can hold: its sums around the nodes of a coarse
// grid. Each particle is shared among eight nodes with linear weights, so that the sums change smoothly
// as it moves, and rounding cannot tip it from one to another.
import { createHash } from 'node:crypto';
import type { FieldSummary, StoredFields } from '../../model/fields.ts';
import type { Tolerance } from '../../model/metric.ts';
import { POSITION, columnsOf, fieldMeaning, fieldsIn } from './names.ts';
import { resolutionOf } from './resolution.ts';

/** Along each axis. Records and pins hold sums on this grid, so it stays. */
const SIDE = 4;
export const NODES = SIDE ** 3;
/** A body that is thinner than this share of its length gets a grid as thick as that. */
const THINNEST = 0.1;

type Grid = Pick<StoredFields, 'low' | 'high'>;

export function nodePosition({ low, high }: Grid, node: number): number[] {
  return low.map((from, axis) => {
    const index = Math.floor(node / SIDE ** axis) % SIDE;
    return from + (((high[axis] ?? NaN) - from) * index) / (SIDE - 1);
  });
}

function gridAround(positions: readonly Float64Array[]): Grid {
  const low = positions.map((values) =>
    values.reduce((least, it) => Math.min(least, it), Infinity),
  );
  const extents = positions.map(
    (values, axis) => values.reduce((most, it) => Math.max(most, it), -Infinity) - (low[axis] ?? 0),
  );
  const least = THINNEST * Math.max(...extents) || 1;
  return { low, high: low.map((from, axis) => from + Math.max(least, extents[axis] ?? 0)) };
}

/** For each of `columns`, and last for the number 1: its sum around each node, over the count. */
function weightedSums(
  { low, high }: Grid,
  positions: readonly Float64Array[],
  columns: readonly Float64Array[],
): number[][] {
  const [count, width] = [positions[0]?.length ?? 0, columns.length + 1];
  const sums = new Float64Array(NODES * width);
  const [values, shares] = [new Float64Array(width).fill(1), new Float64Array(3)];
  const scales = low.map((from, axis) => (SIDE - 1) / ((high[axis] ?? NaN) - from));
  for (let n = 0; n < count; n++) {
    let first = 0;
    for (let axis = 2; axis >= 0; axis--) {
      const place = ((positions[axis]?.[n] ?? 0) - (low[axis] ?? 0)) * (scales[axis] ?? 0);
      const cell = Math.min(SIDE - 2, Math.floor(place));
      shares[axis] = place - cell;
      first = SIDE * first + cell;
    }
    for (let k = 0; k < columns.length; k++) values[k] = columns[k]?.[n] ?? 0;
    const [u, v, w] = [shares[0] ?? 0, shares[1] ?? 0, shares[2] ?? 0];
    for (let corner = 0; corner < 8; corner++) {
      const weight = (corner & 1 ? u : 1 - u) * (corner & 2 ? v : 1 - v) * (corner & 4 ? w : 1 - w);
      const node = first + (corner & 1) + SIDE * ((corner >> 1) & 1) + SIDE * SIDE * (corner >> 2);
      for (let k = 0, at = node * width; k < width; k++, at++)
        sums[at] = (sums[at] ?? 0) + weight * (values[k] ?? 0);
    }
  }
  return Array.from({ length: width }, (_, k) =>
    Array.from({ length: NODES }, (_unused, node) =>
      Number(((sums[node * width + k] ?? 0) / count).toPrecision(13)),
    ),
  );
}

/** Each column's mean with a sign that follows from the id. It shows values that have gone to other particles. */
function signedMeans(ids: Float64Array, columns: readonly Float64Array[]): number[] {
  const signs = new Int8Array(ids.length).map((_, n) => {
    // Records hold these means, so the mixing stays.
    const mixed = Math.imul((ids[n] ?? 0) | 0, 0x9e3779b1);
    return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) < 0 ? -1 : 1;
  });
  return columns.map((values) => {
    let sum = 0;
    for (let n = 0; n < values.length; n++) sum += (signs[n] ?? 0) * (values[n] ?? 0);
    return Number((sum / ids.length).toPrecision(13));
  });
}

function largestOf(columns: readonly Float64Array[]): number {
  let most = 0;
  for (let n = 0; n < (columns[0]?.length ?? 0); n++) {
    let square = 0;
    for (const values of columns) square += (values[n] ?? 0) ** 2;
    most = Math.max(most, square);
  }
  return Math.sqrt(most);
}

function resolutionIn(
  columns: Record<string, Float64Array>,
  singlePrecision: readonly string[],
  field: string,
): number {
  const names = columnsOf(field);
  return resolutionOf(
    names.map((name) => columns[name] ?? new Float64Array()),
    names.some((name) => singlePrecision.includes(name)),
  );
}

/** For particles that are only ever compared whole, and so need no sums. */
export function outlineFields(
  columns: Record<string, Float64Array>,
  singlePrecision: readonly string[],
): StoredFields {
  const values = fieldsIn(Object.keys(columns)).map((field) => {
    const resolution = resolutionIn(columns, singlePrecision, field);
    const summary: FieldSummary = {
      unit: fieldMeaning(field).unit,
      resolution,
      largest: 0,
      sums: [],
    };
    return [field, summary] as const;
  });
  const count = columns.x?.length ?? 0;
  return { count, low: [], high: [], shares: [], values: Object.fromEntries(values) };
}

export function summariseFields(
  columns: Record<string, Float64Array>,
  singlePrecision: readonly string[],
  toleranceOf: (field: string) => Tolerance,
): StoredFields {
  const arraysOf = (names: readonly string[]): Float64Array[] =>
    names.map((name) => columns[name] ?? new Float64Array());
  const fields = fieldsIn(Object.keys(columns));
  const names = fields.flatMap(columnsOf);
  const positions = arraysOf(POSITION);
  const grid = gridAround(positions);
  const sums = weightedSums(grid, positions, arraysOf(names));
  const signed = columns.id && signedMeans(columns.id, arraysOf(names));
  const values = fields.map((field) => {
    const own = columnsOf(field);
    const summary = {
      ...{
        unit: fieldMeaning(field).unit,
        ...toleranceOf(field),
        largest: largestOf(arraysOf(own)),
      },
      resolution: resolutionIn(columns, singlePrecision, field),
      sums: own.flatMap((name) => sums[names.indexOf(name)] ?? []),
      byId: signed && own.map((name) => signed[names.indexOf(name)] ?? 0),
    };
    return [field, summary] as const;
  });
  const ids =
    columns.id &&
    `sha256:${createHash('sha256').update(columns.id.toSorted()).digest('hex').slice(0, 16)}`;
  return {
    count: positions[0]?.length ?? 0,
    ids,
    ...grid,
    shares: sums.at(-1) ?? [],
    values: Object.fromEntries(values),
  };
}
