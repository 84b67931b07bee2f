// How two curves in time differ, when their steps need not be the same.

export interface TimeCurve {
  /** Rising. */
  time: ArrayLike<number>;
  values: ArrayLike<number>;
}

export interface CurveDifference {
  /** The times of both curves that both span, in order; and at each, the two values. */
  time: number[];
  expected: number[];
  actual: number[];
  /** The magnitude of the difference, less what interpolation and the last digits explain. */
  each: number[];
  /** The largest of them, and their root mean square over time. */
  norms: { max: number; l2: number };
  /** The same two norms of the expected curve. */
  scales: { max: number; l2: number };
}

/** Times that differ by less than this share of a step are the same time, printed differently. */
const SAME_TIME = 1e-6;

/** Half the second derivative around row n. 0 at the ends. */
function curvatureAt({ time, values }: TimeCurve, n: number): number {
  const slope = (row: number): number =>
    ((values[row + 1] ?? NaN) - (values[row] ?? NaN)) /
    ((time[row + 1] ?? NaN) - (time[row] ?? NaN));
  return Math.abs((slope(n) - slope(n - 1)) / ((time[n + 1] ?? NaN) - (time[n - 1] ?? NaN))) || 0;
}

/** Gives the value on a straight line between two rows, and twice that line's likely error. Times must come in order. */
function interpolator(curve: TimeCurve): (at: number) => { value: number; error: number } {
  const { time, values } = curve;
  let row = 0;
  return (at) => {
    while (row + 2 < time.length && (time[row + 1] ?? NaN) <= at) row++;
    const [from = at, to = from] = [time[row], time[row + 1]];
    const [low = NaN, high = low] = [values[row], values[row + 1]];
    const share = (at - from) / (to - from) || 0;
    if (share < SAME_TIME || share > 1 - SAME_TIME)
      return { value: share < 0.5 ? low : high, error: 0 };
    const curvature = Math.max(curvatureAt(curve, row), curvatureAt(curve, row + 1));
    return { value: low + share * (high - low), error: 2 * curvature * (at - from) * (to - at) };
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
 * Each curve is held to the other at all of its own rows, so that a spike in either shows. Between
 * its rows a curve is known only as well as its curvature allows, and that much is forgiven.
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
  const [before, after] = [time.map(interpolator(expected)), time.map(interpolator(actual))];
  const each = before.map(({ value, error }, n) => {
    const { value: other = NaN, error: otherError = 0 } = after[n] ?? {};
    return Math.max(
      0,
      Math.abs(other - value) - error - otherError - 1.001 * resolution * Math.abs(value),
    );
  });
  const [expectedValues, actualValues] = [
    before.map(({ value }) => value),
    after.map(({ value }) => value),
  ];
  return {
    time,
    expected: expectedValues,
    actual: actualValues,
    each,
    norms: normsOf(time, each),
    scales: normsOf(time, expectedValues),
  };
}

/** Evenly spaced rows, with the first and the last. */
export function thinnedRows(count: number, most: number): number[] {
  const kept = Math.min(count, most);
  return Array.from({ length: kept }, (_, n) =>
    kept > 1 ? Math.round((n * (count - 1)) / (kept - 1)) : 0,
  );
}
