// Whether timings got worse. Everything is on the logarithm of the time, so differences are ratios.
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';
import { median } from 'simple-statistics';
import type { Interval } from '../../reports/record/schema.ts';
import { type Estimate, difference, trimmedMean } from './trimmed-mean.ts';

/** One-sided, and shared among the points. The least change that counts brings alarms far below it. */
export const ALPHA = { seconds: 0.02, efficiency: 0.002 };
const CONFIDENCE = 0.95;
/** In standard errors: a change this far past the critical value is caught nine times in ten. */
const POWER = 1.28;

/** The logarithm of a ratio that is worse when higher, from this many trials a side. */
export interface Change extends Estimate {
  trials: [base: number, head: number];
}

export interface Judgement {
  verdict: 'pass' | 'fail' | 'inconclusive';
  ratio: number;
  interval: Interval | null;
  doubt?: { cause: 'trials' | 'noise'; repeatsNeeded: number };
}

/** The standard errors that an estimate passes by chance with the probability `tail`. */
export function criticalValue(tail: number, freedom: number): number {
  return studentQuantile(1 - tail, freedom);
}

/** Trials that are `paired` took turns, so that the machine's drift cancels within each pair. */
export function changeOf(
  base: readonly number[],
  head: readonly number[],
  paired: boolean,
): Change {
  const estimate =
    paired && base.length === head.length
      ? trimmedMean(head.map((seconds, n) => Math.log(seconds / (base[n] ?? NaN))))
      : difference(trimmedMean(head.map(Math.log)), trimmedMean(base.map(Math.log)));
  return { ...estimate, trials: [base.length, head.length] };
}

/** The loss of efficiency: the change on many workers, less that on one. */
export function efficiencyChange(one: Change, many: Change): Change {
  const fewer = (side: 0 | 1): number => Math.min(one.trials[side], many.trials[side]);
  return { ...difference(many, one), trials: [fewer(0), fewer(1)] };
}

/** Whether all of one side being slower than all of the other would be significant. */
function canTell([base, head]: Change['trials'], level: number): boolean {
  let orders = 1;
  for (let n = 1; n <= head; n++) orders *= (base + n) / n;
  return Math.min(base, head) > 1 && orders * level >= 1;
}

export function intervalOf({ value, variance, freedom }: Estimate): Interval | null {
  const half = criticalValue((1 - CONFIDENCE) / 2, freedom) * Math.sqrt(variance);
  if (!Number.isFinite(half) || !Number.isFinite(Math.exp(value + half))) return null;
  return { low: Math.exp(value - half), high: Math.exp(value + half), confidence: CONFIDENCE };
}

/**
 * Judges changes of one kind. A regression is significant at `level` and larger than `minimum`; a
 * pass rules out twice that.
 */
export function judgeChanges(
  changes: readonly Change[],
  level: number,
  minimum: number,
): Judgement[] {
  let enough = 2;
  while (!canTell([enough, enough], level)) enough++;
  const visible = Math.log1p(minimum + Math.max(minimum, 0.02));

  // Most false alarms come from trials that happen to agree too well. So a change counts as at
  // least as noisy as the usual one of the same comparison, which is known from far more trials.
  const known = changes.filter(({ variance }) => variance >= 0);
  const perTrial = ({ variance, trials }: Change): number => variance * Math.min(...trials);
  const usual = known.length > 0 ? median(known.map(perTrial)) : 0;

  return changes.map((change) => {
    const trials = Math.min(...change.trials);
    const ratio = Math.exp(change.value);
    const values = { ratio, interval: intervalOf(change) };
    const error = Math.sqrt(Math.max(change.variance, usual / trials));
    const critical = criticalValue(level, change.freedom * Math.min(2, Math.sqrt(known.length)));
    const forNoise = Math.ceil(trials * ((error * (critical + POWER)) / visible) ** 2);
    if (!canTell(change.trials, level)) {
      const repeatsNeeded = Math.max(enough, trials > 3 ? forNoise : 0);
      return { ...values, verdict: 'inconclusive', doubt: { cause: 'trials', repeatsNeeded } };
    }
    const isLarge = ratio > 1 + minimum;
    if (isLarge && change.value > critical * error) return { ...values, verdict: 'fail' };
    if (!isLarge && Math.log(values.interval?.high ?? Infinity) <= visible) {
      return { ...values, verdict: 'pass' };
    }
    const repeatsNeeded = Math.max(forNoise, Math.ceil(1.5 * trials));
    return { ...values, verdict: 'inconclusive', doubt: { cause: 'noise', repeatsNeeded } };
  });
}
