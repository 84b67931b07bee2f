// How two curves in time differ, when their steps need not be the same.

export interface TimeCurve {
  /** Rising. */
  time: ArrayLike<number>;
  values: ArrayLike<number>;
}

export interface CurveDifference {
  /** The times at which the curves can be held to each other, in order. */
  time: number[];
  /** The magnitude of the difference, less what interpolation and the last digits explain. */
  each: number[];
  /** The largest of them, and their root mean square over time. */
  norms: { max: number; l2: number };
  /** The same two norms of the expected curve. */
  scales: { max: number; l2: number };
  /** The same at the times of both curves, with little put down to interpolation. It may be a want of rows. */
  doubt: { time: number[]; each: number[]; norms: { max: number; l2: number } };
}

/** Without a doubt, no more than this share of a curve's size is put down to interpolation. */
const MOST_FORGIVEN = 0.01;
/** A step that is longer than the other curve's by this factor may hide what that one shows. */
const COARSER = 1.5;
/** Within such a step of the expected curve, only a departure this far beyond its curvature is an error. */
const SPIKE = 10;

/** Times that differ by less than this share of a step are the same time, printed differently. */
const SAME_TIME = 1e-6;

/** Half the second derivative around row n. 0 at the ends. */
function curvatureAt({ time, values }: TimeCurve, n: number): number {
  const slope = (row: number): number =>
    ((values[row + 1] ?? NaN) - (values[row] ?? NaN)) /
    ((time[row + 1] ?? NaN) - (time[row] ?? NaN));
  return Math.abs((slope(n) - slope(n - 1)) / ((time[n + 1] ?? NaN) - (time[n - 1] ?? NaN))) || 0;
}

interface Sample {
  value: number;
  /** Twice the likely error of a straight line between two rows. */
  error: number;
  /** The length of the curve's step there. */
  step: number;
  isRow: boolean;
}

/** Times must come in order. */
function interpolator(curve: TimeCurve): (at: number) => Sample {
  const { time, values } = curve;
  let row = 0;
  return (at) => {
    while (row + 2 < time.length && (time[row + 1] ?? NaN) <= at) row++;
    const [from = at, to = from] = [time[row], time[row + 1]];
    const [low = NaN, high = low] = [values[row], values[row + 1]];
    const share = (at - from) / (to - from) || 0;
    if (share < SAME_TIME || share > 1 - SAME_TIME)
      return { value: share < 0.5 ? low : high, error: 0, step: to - from, isRow: true };
    const curvature = Math.max(curvatureAt(curve, row), curvatureAt(curve, row + 1));
    const error = 2 * curvature * (at - from) * (to - at);
    return { value: low + share * (high - low), error, step: to - from, isRow: false };
  };
}

function normsOf(time: readonly number[], values: readonly number[]): { max: number; l2: number } {
  const max = values.reduce((most, it) => Math.max(most, Math.abs(it)), 0);
  // By the trapezoidal rule, so that a stretch of short steps counts for no more than its time.
  const integral = values.reduce(
    (sum, it, n) =>
      sum + (it * it * ((time[n + 1] ?? time[n] ?? 0) - (time[n - 1] ?? time[n] ?? 0))) / 2,
    0,
  );
  const span = (time.at(-1) ?? 0) - (time[0] ?? 0);
  return { max, l2: span > 0 ? Math.sqrt(integral / span) : max };
}

/**
 * The curves are compared at the rows of both. Between its rows a curve is known only as well as its
 * curvature allows, and that much is forgiven. What the actual curve did not print is never an error.
 */
export function curveDifference(
  expected: TimeCurve,
  actual: TimeCurve,
  resolution: number,
): CurveDifference {
  const both = [expected.time, actual.time].map((time) => Array.from(time));
  const start = Math.max(...both.map((time) => time[0] ?? Infinity));
  const end = Math.min(...both.map((time) => time.at(-1) ?? -Infinity));
  const time = [...new Set(Float64Array.from(both.flat()).sort())].filter(
    (at) => at >= start && at <= end,
  );
  const [expectedAt, actualAt] = [interpolator(expected), interpolator(actual)];
  const samples = time.map((at) => ({ at, before: expectedAt(at), after: actualAt(at) }));
  const scales = normsOf(
    time,
    samples.map(({ before }) => before.value),
  );
  const beyond = ({ before, after }: (typeof samples)[number], forgiven: number): number =>
    Math.max(
      0,
      Math.abs(after.value - before.value) - forgiven - 1.001 * resolution * Math.abs(before.value),
    );
  const isCoarser = (own: Sample, other: Sample): boolean =>
    !own.isRow && own.step > COARSER * other.step;
  const judged = samples.filter(({ before, after }) => !isCoarser(after, before));
  const each = judged.map((sample) => {
    const { before, after } = sample;
    return beyond(sample, (isCoarser(before, after) ? SPIKE : 1) * before.error + after.error);
  });
  const doubted = samples.map((sample) =>
    beyond(sample, Math.min(sample.before.error + sample.after.error, MOST_FORGIVEN * scales.max)),
  );
  const judgedTime = judged.map(({ at }) => at);
  return {
    ...{ time: judgedTime, each, norms: normsOf(judgedTime, each), scales },
    doubt: { time, each: doubted, norms: normsOf(time, doubted) },
  };
}

/** Evenly spaced rows, with the first and the last. */
export function thinnedRows(count: number, most: number): number[] {
  const kept = Math.min(count, most);
  return Array.from({ length: kept }, (_, n) =>
    kept > 1 ? Math.round((n * (count - 1)) / (kept - 1)) : 0,
  );
}
