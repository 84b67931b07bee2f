// A deterministic solver does the same work in the same block of steps of every repeat, and noise only
// ever adds time. So the least time of each block, summed, repeats far better than any whole trial.
import { sum, sumNthPowerDeviations } from 'simple-statistics';
import type { Estimate } from './trimmed-mean.ts';

/**
 * The logarithm of that sum, from two trials or more. Its variance is the jackknife's, which asks how
 * much the sum owes to any one trial.
 */
export function bestOfBlocks(trials: readonly (readonly number[])[]): Estimate {
  const owed = trials.map(() => 0);
  const best = (trials[0] ?? []).map((_, block) => {
    const times = trials.map((blocks) => blocks[block] ?? Infinity);
    const least = Math.min(...times);
    const quickest = times.indexOf(least);
    owed[quickest] = (owed[quickest] ?? 0) + Math.min(...times.with(quickest, Infinity)) - least;
    return least;
  });
  const [total, freedom] = [sum(best), trials.length - 1];
  const withoutEach = owed.map((seconds) => Math.log(total + seconds));
  const variance = (freedom / trials.length) * sumNthPowerDeviations(withoutEach, 2);
  return { value: Math.log(total), variance, freedom };
}
