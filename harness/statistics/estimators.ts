// A point's time, and its speedup against another, from their trials.
import { median } from 'simple-statistics';
import type { Interval, Scaling } from '../../reports/record/schema.ts';
import { bestOfBlocks } from './best-blocks.ts';
import { intervalOf, medianInterval } from './intervals.ts';
import { scalingAgainst, scalingFrom } from './scaling.ts';
import { type Estimate, difference } from './trimmed-mean.ts';

export interface TimedTrial {
  seconds: number;
  blockSeconds?: number[];
}

function blocksOf(trials: readonly TimedTrial[]): number[][] | undefined {
  const blocks = trials.map(({ blockSeconds = [] }) => blockSeconds);
  const count = blocks[0]?.length ?? 0;
  const isUsable = count > 0 && blocks.every(({ length }) => length === count);
  return isUsable && trials.length > 1 ? blocks : undefined;
}

function bestOf(trials: readonly TimedTrial[]): Estimate | undefined {
  const blocks = blocksOf(trials);
  return blocks && bestOfBlocks(blocks);
}

/** Undefined unless there are trials enough, and they time their blocks. */
export function bestTime(
  trials: readonly TimedTrial[],
): { seconds: number; interval: Interval | null } | undefined {
  const best = bestOf(trials);
  return best && { seconds: Math.exp(best.value), interval: intervalOf(best) };
}

/** The best time where there is one, and else the median. */
export function timeOf(trials: readonly TimedTrial[]): {
  seconds: number;
  interval: Interval | null;
} {
  const seconds = trials.map((trial) => trial.seconds);
  return bestTime(trials) ?? { seconds: median(seconds), interval: medianInterval(seconds) };
}

/** Of a point with `workers` times the workers of its reference, and `growth` times the work. */
export function estimateScaling(
  reference: readonly TimedTrial[],
  trials: readonly TimedTrial[],
  { workers = 1, growth = 1 } = {},
): Scaling & { estimator: 'best-blocks' | 'median' } {
  const [fewer, more] = [bestOf(reference), bestOf(trials)];
  if (fewer && more) {
    const ratio = difference({ ...fewer, value: fewer.value + Math.log(growth) }, more);
    const interval = reference === trials ? null : intervalOf(ratio);
    return { ...scalingFrom(Math.exp(ratio.value), interval, workers), estimator: 'best-blocks' };
  }
  const times = trials.map(({ seconds }) => seconds);
  const base = reference === trials ? times : reference.map(({ seconds }) => seconds * growth);
  return { ...scalingAgainst(base, times, workers), estimator: 'median' };
}
