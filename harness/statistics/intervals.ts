// 95% intervals. Timings have long tails, so wherever there are samples enough for that, these assume
// nothing about the shape of the noise. With fewer they are Student's, of the logarithms.
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import { median, probit } from 'simple-statistics';
import type { Interval } from '../../reports/record/schema.ts';
import { type Estimate, difference, plainMean } from './trimmed-mean.ts';

const WANTED = 0.95;
/** Up to this many pairs, the rank statistic's distribution is counted out exactly. */
const EXACT_PAIRS = 900;

/** The standard errors that an estimate passes by chance with the probability `tail`. */
export function criticalValue(tail: number, freedom: number): number {
  return studentQuantile(1 - tail, freedom);
}

/** Of the quantity whose logarithm is estimated. */
export function intervalOf({ value, variance, freedom }: Estimate): Interval | null {
  const half = criticalValue((1 - WANTED) / 2, freedom) * Math.sqrt(variance);
  if (!Number.isFinite(half) || !Number.isFinite(Math.exp(value + half))) return null;
  return { low: Math.exp(value - half), high: Math.exp(value + half), confidence: WANTED };
}

/** As a share of the value. Infinite without an interval. */
export function halfWidth(interval: Interval | null | undefined, value = NaN): number {
  return interval ? (interval.high - interval.low) / 2 / Math.abs(value) || 0 : Infinity;
}

/** Of some half-widths. Null if there is none, or one has no interval. */
export function widestOf(halfWidths: readonly number[]): number | null {
  const widest = Math.max(...halfWidths);
  return Number.isFinite(widest) ? widest : null;
}

/** An interval from ranks that falls short of 95% is widened to Student's. */
function atLeastWanted(ofRanks: Interval, ofLogarithms: () => Estimate): Interval {
  const student = ofRanks.confidence < WANTED && intervalOf(ofLogarithms());
  if (!student) return ofRanks;
  if (ofRanks.low === ofRanks.high) return { ...ofRanks, confidence: WANTED };
  const [low, high] = [Math.min(student.low, ofRanks.low), Math.max(student.high, ofRanks.high)];
  return { ...student, low, high };
}

const logMean = (samples: readonly number[]): Estimate => plainMean(samples.map(Math.log));

/**
 * The narrowest interval between order statistics that reaches the wanted confidence, or else the
 * whole range, at the confidence that it has. `tail(k)` is the chance that at most k values lie
 * below the truth.
 */
function between(values: readonly number[], tail: (count: number) => number): Interval {
  const sorted = values.toSorted((a, b) => a - b);
  let skipped = 0;
  while (1 - 2 * tail(skipped + 1) >= WANTED) skipped++;
  return {
    low: sorted[skipped] ?? NaN,
    high: sorted.at(-1 - skipped) ?? NaN,
    confidence: 1 - 2 * tail(skipped),
  };
}

function cumulative(chances: readonly number[]): (count: number) => number {
  let sum = 0;
  const sums = chances.map((chance) => (sum += chance));
  return (count) => sums[count] ?? 1;
}

/** The sign test's interval for the median. Null for a single sample. */
export function medianInterval(samples: readonly number[]): Interval | null {
  const n = samples.length;
  if (n < 2) return null;
  let logChance = -n * Math.LN2;
  const binomial = samples.map((_, k) => {
    const chance = Math.exp(logChance);
    logChance += Math.log((n - k) / (k + 1));
    return chance;
  });
  return atLeastWanted(between(samples, cumulative(binomial)), () => logMean(samples));
}

/** The chance of each value of Mann and Whitney's U: the Gaussian binomial's coefficients. */
function rankDistribution(m: number, n: number): number[] {
  const counts = new Array<bigint>(m * n + 1).fill(0n);
  counts[0] = 1n;
  for (let i = 1; i <= m; i++) {
    for (let u = m * n; u >= n + i; u--) counts[u] = (counts[u] ?? 0n) - (counts[u - n - i] ?? 0n);
    for (let u = i; u <= m * n; u++) counts[u] = (counts[u] ?? 0n) + (counts[u - i] ?? 0n);
  }
  const total = Number(counts.reduce((sum, count) => sum + count));
  return counts.map((count) => Number(count) / total);
}

/** Moses' interval for the factor between two samples, from the ratios of all pairs. */
export function ratioInterval(above: readonly number[], below: readonly number[]): Interval | null {
  const [m, n] = [above.length, below.length];
  if (m < 2 || n < 2) return null;
  const ratios = above.flatMap((a) => below.map((b) => a / b));
  let interval: Interval;
  if (m * n <= EXACT_PAIRS) {
    interval = atLeastWanted(between(ratios, cumulative(rankDistribution(m, n))), () =>
      difference(logMean(above), logMean(below)),
    );
  } else {
    const spread = Math.sqrt((m * n * (m + n + 1)) / 12);
    const skipped = Math.floor((m * n) / 2 - probit((1 + WANTED) / 2) * spread - 0.5);
    const sorted = Float64Array.from(ratios).sort();
    interval = {
      low: sorted[skipped] ?? NaN,
      high: sorted.at(-1 - skipped) ?? NaN,
      confidence: WANTED,
    };
  }
  // The value that is reported is the ratio of the medians, which must not lie outside.
  const reported = median([...above]) / median([...below]);
  return {
    ...interval,
    low: Math.min(interval.low, reported),
    high: Math.max(interval.high, reported),
  };
}

/** A ratio to the reference commit that is less sure than this would only mislead a trend. */
const WIDEST_USABLE = 0.1;

export function isUsableRatio({
  ratio,
  interval,
}: {
  ratio: number;
  interval?: Interval | null;
}): boolean {
  return halfWidth(interval, ratio) <= WIDEST_USABLE;
}
