import type { ComparedCheck } from '../../../reports/comparison/comparison.ts';
import type { Point } from '../../../reports/record/schema.ts';
import { type Pair, type CompareOptions, about } from './pairs.ts';
import { PERFORMANCE } from '../../../reports/performance.ts';

function spreadOf({ peakMemoryInterval: interval }: Point): number {
  return interval ? interval.high - interval.low : 0;
}

/** What is allocated is exact. The peak must also have grown by more than it scatters. */
export function checkMemory(
  pair: Pair,
  sameMachine: boolean,
  { minChange }: CompareOptions,
): ComparedCheck[] {
  return (['allocatedBytes', 'peakMemoryBytes'] as const).flatMap((metric): ComparedCheck[] => {
    const [expected, actual] = [pair.base[metric], pair.head[metric]];
    if (!expected || !actual) return [];
    const isPeak = metric === 'peakMemoryBytes';
    const scatter = isPeak
      ? PERFORMANCE.peakMemoryBytes.jitter + spreadOf(pair.base) + spreadOf(pair.head)
      : 0;
    const tolerance = Math.max(minChange * expected, scatter);
    const check = {
      ...about(pair),
      ...{ metric, kind: 'performance', unit: 'B', expected, actual, tolerance },
      ...{ source: 'The base', ratio: actual / expected },
    };
    if (isPeak && !sameMachine)
      return [{ ...check, verdict: 'skipped', reason: 'the runs are from different machines' }];
    return [{ ...check, verdict: actual - expected > tolerance ? 'fail' : 'pass' }];
  });
}
