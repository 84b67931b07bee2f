// The stage to which a slowdown is owed.
import { median } from 'simple-statistics';
import type { ComparedCheck } from '../../../reports/comparison/comparison.ts';
import { criticalValue } from '../../statistics/intervals.ts';
import { trimmedMean } from '../../statistics/trimmed-mean.ts';
import type { Pair } from './pairs.ts';

const TAIL = 0.025;

/** Trials that are `paired` took turns, and are compared pair by pair. */
export function grownStage({ base, head }: Pair, paired: boolean): ComparedCheck['stage'] {
  if (Object.keys(base.stages ?? {}).length === 0) return undefined;
  const [stage] = Object.entries(head.stages ?? {})
    .map(([name, seconds]) => {
      const before = base.stages?.[name] ?? 0;
      const [early = [], late = []] = [base, head].map((it) => it.stageSeconds?.[name]);
      if (!paired || early.length < 2 || early.length !== late.length)
        return { name, before, growth: seconds - before, isSure: undefined };
      const { value, variance, freedom } = trimmedMean(late.map((it, n) => it - (early[n] ?? NaN)));
      const isSure = value > criticalValue(TAIL, freedom) * Math.sqrt(variance);
      return { name, before: median(early), growth: value, isSure };
    })
    .filter(({ growth }) => growth > 0)
    .sort((a, b) => b.growth - a.growth);
  if (!stage) return undefined;
  const { name, before, growth, isSure } = stage;
  return {
    name,
    ratio: before > 0 ? 1 + growth / before : null,
    ...(isSure === false && { isSure }),
  };
}
