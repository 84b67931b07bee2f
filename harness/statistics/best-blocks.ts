// A deterministic solver does the same work in the same block of steps of every repeat, and noise only
// ever adds time. So the least time of each block, summed, repeats far better than any whole trial.
// A block that met a slow spell in every repeat takes its pace from those near it.
import { median, quantile, sum, sumNthPowerDeviations } from 'simple-statistics';
import type { Estimate } from './trimmed-mean.ts';

type Row = readonly number[];

/** Blocks on either side. Work that is rarer than this, such as a search, stands out against them. */
const NEAR = 4;
/** A pace may be taken from this share of the run on either side, if this share of its blocks had it. */
const POOL = { reach: 0.25, quickest: 0.1 };
/** Repeats that follow each other share the machine's spells, so the jackknife leaves them out together. */
const MOST_GROUPS = 8;
/**
 * No jackknife sees a quiet spell that never came. So one repeat is taken to leave a doubt of this
 * share of the gap between the typical time and the best, as a standard deviation.
 */
const DOUBT = 0.25;

const around = (row: Row, block: number, reach: number): number[] =>
  row.slice(Math.max(0, block - reach), block + reach + 1);
const smoothed = (row: Row, reach: number): number[] =>
  row.map((_, block) => median(around(row, block, reach)));
const over = (row: Row, divisors: Row): number[] =>
  row.map((value, block) => value / (divisors[block] ?? NaN));
const least = (values: Row): number => Math.min(...values);

function byBlock(rows: readonly Row[], choose: (values: number[]) => number): number[] {
  return (rows[0] ?? []).map((_, block) => choose(rows.map((row) => row[block] ?? NaN)));
}

/** A pace is a block's time over its `work`, which is its usual time against its neighbours'. */
function bestRow(times: readonly Row[], paces: readonly Row[], work: Row): number[] {
  const [best, typical] = [byBlock(paces, least), smoothed(byBlock(paces, median), NEAR)];
  const gain = quantile(over(best, typical), POOL.quickest);
  const reach = Math.ceil(POOL.reach * best.length);
  const mostGain = least(byBlock(times, (values) => least(values) / Math.max(...values)));
  return byBlock(times, least).map((seconds, block) => {
    // Where the typical time is higher too, the work is, and the neighbours' pace does not apply.
    const pace = Math.max(
      quantile(around(best, block, reach), POOL.quickest),
      gain * (typical[block] ?? NaN),
    );
    const pooled = Math.max(pace * (work[block] ?? NaN), mostGain * seconds);
    return pooled < seconds ? pooled : seconds;
  });
}

export interface BestTime extends Estimate {
  /** The logarithm of the typical time over the best. */
  gap: number;
  /** Of all timed blocks: the logarithm of each one's time over its best. */
  delay: { lowerQuartile: number; median: number };
}

/** The logarithm of the best time, from two repeats or more, in the order in which they were made. */
export function bestOfBlocks(times: readonly Row[]): BestTime {
  const work = byBlock(
    times.map((row) => over(row, smoothed(row, NEAR))),
    median,
  );
  const paces = times.map((row) => smoothed(over(row, work), 1));
  const groups = Math.min(times.length, MOST_GROUPS);
  const without = (group: number): number => {
    const isKept = (_: Row, n: number): boolean =>
      Math.floor((n * groups) / times.length) !== group;
    return Math.log(sum(bestRow(times.filter(isKept), paces.filter(isKept), work)));
  };
  const best = bestRow(times, paces, work);
  const value = Math.log(sum(best));
  const withoutEach = Array.from({ length: groups }, (_, group) => without(group));
  const jackknife = ((groups - 1) / groups) * sumNthPowerDeviations(withoutEach, 2);
  const gap = Math.log(median(times.map((row) => sum([...row])))) - value;
  const variance = jackknife + (DOUBT * gap) ** 2 / times.length;
  const delays = times.flatMap((row) => over(row, best).map(Math.log));
  const delay = { lowerQuartile: quantile(delays, 0.25), median: median(delays) };
  return { value, variance, freedom: groups - 1, gap, delay };
}
