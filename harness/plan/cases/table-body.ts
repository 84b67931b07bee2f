// A body whose particles come from a table.
import { AXES, type Cloud, type Vector, product, vector } from '../../../solvers/problem.ts';
import type { Columns } from '../../input/particles/index.ts';

/** The distance to the nearest neighbour is taken for this many particles. */
const SAMPLE = 9;
/** Particles this close, as a share of the spacing, are one that was listed twice. */
const COINCIDENT = 0.01;

function usualDistance({ x, y, z }: Columns): number {
  const nearest = Array.from({ length: SAMPLE }, (_, k) => {
    const n = Math.floor(((k + 0.5) * x.length) / SAMPLE);
    const offset = (values: Float64Array, other: number): number =>
      (values[other] ?? NaN) - (values[n] ?? NaN);
    const squared = (other: number): number =>
      offset(x, other) ** 2 + offset(y, other) ** 2 + offset(z, other) ** 2;
    return x.reduce(
      (least, _x, other) => (other === n ? least : Math.min(least, squared(other))),
      Infinity,
    );
  });
  return Math.sqrt(nearest.sort((a, b) => a - b)[SAMPLE >> 1] ?? NaN);
}

/** Why the table does not suit this spacing, in words that follow its name. Most often a unit is missing. */
export function spacingMismatchOf(
  columns: Columns,
  spacing: number,
  density: number,
): string | undefined {
  const distance = usualDistance(columns);
  const short = (value: number): number => Number(value.toPrecision(3));
  // At a distance of 0 the rows are doubled, which is for `coincidenceOf` to say.
  if (
    Number.isFinite(distance) &&
    distance > 0 &&
    !(distance > spacing / 3 && distance < 2 * spacing)
  )
    return `has particles about ${short(distance)} m apart, and the spacing is ${spacing} m. Mend the spacing, or give the unit, as in units: { length: mm }.`;
  const mass = density * spacing ** 3;
  const odd = columns.mass?.find((it) => Math.abs(it / mass - 1) > 0.01);
  return odd === undefined
    ? undefined
    : `has a mass of ${short(odd)} kg, where density × spacing³ gives every particle ${short(mass)} kg.`;
}

/** Which particles lie on top of another, in words that follow the table's name. */
export function coincidenceOf({ x, y, z }: Columns, spacing: number): string | undefined {
  // The odd shift keeps the points of a lattice away from the edges of the bins.
  const binOf = (values: Float64Array, n: number): number =>
    Math.floor((values[n] ?? NaN) / (COINCIDENT * spacing) + 0.382);
  const sharesBin = (a: number, b: number): boolean =>
    [x, y, z].every((axis) => binOf(axis, a) === binOf(axis, b));
  const slots = new Int32Array(2 * x.length + 1).fill(-1);
  let first: [number, number] | undefined;
  let count = 0;
  for (let n = 0; n < x.length; n++) {
    const hash = [x, y, z].reduce(
      (mixed, axis) => Math.imul(mixed ^ (mixed >>> 15) ^ binOf(axis, n), 0x9e3779b1),
      0,
    );
    let slot = (hash >>> 0) % slots.length;
    let other = slots[slot] ?? -1;
    for (; other >= 0 && !sharesBin(n, other); other = slots[slot] ?? -1)
      slot = (slot + 1) % slots.length;
    if (other < 0) slots[slot] = n;
    else [first, count] = [first ?? [other, n], count + 1];
  }
  if (!first) return undefined;
  const [one, another] = first;
  const position = [x, y, z].map((axis) => Number((axis[one] ?? NaN).toPrecision(6))).join(', ');
  return `lists ${count} of its ${x.length} particles where another one already is, which would add their mass. The first are rows ${one + 1} and ${another + 1} of the data, at (${position}) m. Remove the doubled rows.`;
}

/** The velocities of the table are added to the body's. */
export function cloudOf(
  columns: Columns,
  spacing: number,
  velocity: Vector,
): Cloud & { velocity: Vector } {
  const { x, y, z, vx, vy, vz } = columns;
  const interleaved = (parts: Float64Array[], shift: Vector): number[] =>
    Array.from(
      { length: 3 * x.length },
      (_, n) => (parts[n % 3]?.[Math.floor(n / 3)] ?? NaN) + (shift[n % 3] ?? 0),
    );
  const axes = [x, y, z] as const;
  const min = vector((a) => axes[a].reduce((low, it) => Math.min(low, it)) - spacing / 2);
  const max = vector((a) => axes[a].reduce((high, it) => Math.max(high, it)) + spacing / 2);
  const fill = x.length / product(vector((a) => (max[a] - min[a]) / spacing));
  const cloud = {
    shape: 'particles',
    positions: interleaved([...axes], [0, 0, 0]),
    min,
    max,
    fill,
  } as const;
  if (!vx || !vy || !vz) return { ...cloud, velocity };
  const own = [vx, vy, vz] as const;
  const mean = AXES.map(
    (a) => velocity[a] + own[a].reduce((sum, it) => sum + it) / x.length,
  ) as Vector;
  return { ...cloud, velocity: mean, velocities: interleaved([...own], velocity) };
}
