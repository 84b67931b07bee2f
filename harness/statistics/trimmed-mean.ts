// Yuen's trimmed means. Timings have long tails: one pause would swamp a plain mean, and would cost
// a rank test of ten trials a side most of its power.
import { mean, sumNthPowerDeviations } from 'simple-statistics';

/** The share of the samples that is dropped at each end. */
const TRIM = 0.2;

export interface Estimate {
  value: number;
  /** Of `value`. NaN from a single sample. */
  variance: number;
  /** The degrees of freedom of `variance`. */
  freedom: number;
}

export function plainMean(samples: readonly number[]): Estimate {
  return trimmedMean(samples, 0);
}

export function trimmedMean(samples: readonly number[], trim = TRIM): Estimate {
  const sorted = samples.toSorted((a, b) => a - b);
  const cut = Math.floor(trim * sorted.length);
  const kept = sorted.slice(cut, sorted.length - cut);
  const [low = NaN, high = NaN] = [kept[0], kept.at(-1)];
  const winsorised = sorted.map((sample) => Math.min(Math.max(sample, low), high));
  const freedom = kept.length - 1;
  const variance = sumNthPowerDeviations(winsorised, 2) / (kept.length * freedom);
  return { value: mean(kept), variance, freedom };
}

/** `a` less `b`, which are independent. The freedom is Welch's. */
export function difference(a: Estimate, b: Estimate): Estimate {
  const variance = a.variance + b.variance;
  const freedom = variance ** 2 / (a.variance ** 2 / a.freedom + b.variance ** 2 / b.freedom);
  return { value: a.value - b.value, variance, freedom: freedom || a.freedom + b.freedom };
}
