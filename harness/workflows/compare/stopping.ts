// When a point of a comparison has had pairs enough.
import type { ComparedCheck } from '../../../reports/comparison/comparison.ts';
import { worsening } from '../../../reports/performance.ts';
import { halfWidth } from '../../statistics/intervals.ts';
import { LOOKS } from '../../statistics/slowdown.ts';

/** Whether a check with this many pairs behind it needs no more. */
export type IsSettled = (check: ComparedCheck, pairs: number) => boolean;

/** From this many pairs on, a check may be given up as too noisy, and a stage be named without proof. */
const PATIENCE = 10;

/** Whether all of its interval lies on one side of `ratio`, which is worse when higher. */
export function isClearOf(check: ComparedCheck, ratio: number): boolean {
  const ends = [check.interval?.low, check.interval?.high].map((it) =>
    it === undefined ? NaN : worsening({ ...check, ratio: it }),
  );
  return ends.every((end) => end > ratio) || ends.every((end) => end <= ratio);
}

export function untilPrecise(precision: number): IsSettled {
  return ({ interval, ratio }) => halfWidth(interval, ratio) <= precision;
}

/** A verdict is sure once the interval lies on its side of the least change, or is narrow beside that. */
export function untilSure(minChange: number): IsSettled {
  return (check, pairs) => {
    const { verdict, repeatsNeeded, stage } = check;
    const isSuspect = worsening(check) > 1 + minChange;
    if (verdict === 'inconclusive') {
      const isHopeless = (repeatsNeeded ?? 0) > 2 * Math.max(...LOOKS) && !isSuspect;
      return repeatsNeeded === undefined || (isHopeless && pairs >= PATIENCE);
    }
    if (stage?.isSure === false && pairs < PATIENCE) return false;
    return isClearOf(check, 1 + minChange) || untilPrecise(minChange / 4)(check, pairs);
  };
}
