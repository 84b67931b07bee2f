// Whether timings got worse. Everything is on the logarithm of the time, so differences are ratios.
import { median } from 'simple-statistics';
import type { Interval } from '../../reports/record/schema.ts';
import { criticalValue, intervalOf } from './intervals.ts';
import { type Estimate, difference, trimmedMean } from './trimmed-mean.ts';

/** One-sided, and shared among the points. The least change that counts brings alarms far below it. */
export const ALPHA = { seconds: 0.02, efficiency: 0.002 };
/**
 * A sequential test looks at its result after these many pairs, and perhaps once more when its budget
 * ends. Each look has an equal share of the level, so the level holds wherever the test stops.
 */
export const LOOKS = [4, 6, 8, 10, 14, 20, 28, 40, 80, 160];
/** Whole turns have two speeds as often as one, and fewer of them agree by chance too often. */
export const FEWEST_WHOLE_TURNS = 6;
/** The chance that a change of twice the minimum is ruled out: in one test, and at each look of many. */
const MISS = { once: 0.025, eachLook: 0.01 };
/** A pass rules out twice the minimum, or this much more than it. */
const LEAST_MARGIN = 0.01;
/** In standard errors: a change this far past the critical value is caught nine times in ten. */
const POWER = 1.28;

/** The logarithm of a ratio that is worse when higher, from this many trials a side. */
export interface Change extends Estimate {
  trials: [base: number, head: number];
  isSliced?: boolean;
}

export interface Judgement {
  verdict: 'pass' | 'fail' | 'inconclusive';
  ratio: number;
  interval: Interval | null;
  doubt?: { cause: 'trials' | 'noise'; repeatsNeeded: number };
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
  const isSliced = one.isSliced && many.isSliced;
  return { ...difference(many, one), trials: [fewer(0), fewer(1)], isSliced };
}

/** Whether all of one side being slower than all of the other would be significant. */
function canTell([base, head]: Change['trials'], level: number): boolean {
  let orders = 1;
  for (let n = 1; n <= head; n++) orders *= (base + n) / n;
  return Math.min(base, head) > 1 && orders * level >= 1;
}

/**
 * Judges changes of one kind. A regression is significant at the level and larger than the minimum; a
 * pass rules out twice that.
 */
export function judgeChanges(
  changes: readonly Change[],
  wholeLevel: number,
  { minChange: minimum, isSequential }: { minChange: number; isSequential?: boolean },
): Judgement[] {
  const level = isSequential ? wholeLevel / (LOOKS.length + 1) : wholeLevel;
  const isEnough = ({ trials, isSliced }: Pick<Change, 'trials' | 'isSliced'>): boolean =>
    isSequential
      ? Math.min(...trials) >= (isSliced ? Math.min(...LOOKS) : FEWEST_WHOLE_TURNS)
      : canTell(trials, level);
  const visible = Math.log1p(minimum + Math.max(minimum, LEAST_MARGIN));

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
    const sought = Math.max(visible, change.value);
    const forNoise = Math.ceil(trials * ((error * (critical + POWER)) / sought) ** 2);
    if (!isEnough(change)) {
      let enough = 2;
      while (!isEnough({ ...change, trials: [enough, enough] })) enough++;
      const repeatsNeeded = Math.max(enough, trials > 3 ? forNoise : 0);
      return { ...values, verdict: 'inconclusive', doubt: { cause: 'trials', repeatsNeeded } };
    }
    const isLarge = ratio > 1 + minimum;
    if (isLarge && change.value > critical * error) return { ...values, verdict: 'fail' };
    const reach = criticalValue(isSequential ? MISS.eachLook : MISS.once, change.freedom);
    if (!isLarge && change.value + reach * Math.sqrt(change.variance) <= visible)
      return { ...values, verdict: 'pass' };
    const repeatsNeeded = Math.max(forNoise, Math.ceil(1.5 * trials));
    return { ...values, verdict: 'inconclusive', doubt: { cause: 'noise', repeatsNeeded } };
  });
}
