// What of a record is worth following over time, here or in another tool.
import { median } from 'simple-statistics';
import { pointName } from './groups.ts';
import type { PerformanceMetric } from './performance.ts';
import type { Point, RunRecord } from './record/schema.ts';

export interface Tracked {
  metric: PerformanceMetric;
  value: number;
  low?: number;
  high?: number;
}

export type Trackable = Pick<
  Point,
  | 'status'
  | 'oversubscribed'
  | 'workers'
  | 'seconds'
  | 'secondsInterval'
  | 'efficiency'
  | 'efficiencyInterval'
  | 'allocatedBytes'
  | 'peakMemoryBytes'
>;

export function secondsOf({ seconds }: Pick<Point, 'seconds'>): number | undefined {
  return seconds.length > 0 ? median(seconds) : undefined;
}

/** The times of an oversubscribed point are left out: other tools could not mark them as such. */
export function trackedValues(point: Trackable): Tracked[] {
  if (point.status !== 'ok') return [];
  const { oversubscribed, workers, secondsInterval, efficiencyInterval } = point;
  const figures = [
    ['seconds', oversubscribed ? null : secondsOf(point), secondsInterval],
    ['efficiency', oversubscribed || workers === 1 ? null : point.efficiency, efficiencyInterval],
    ['allocatedBytes', point.allocatedBytes, null],
    ['peakMemoryBytes', point.peakMemoryBytes, null],
  ] as const;
  return figures.flatMap(([metric, value, interval]) => {
    if (value == null || value <= 0) return [];
    // An interval is kept only if it is one of this value.
    return interval && interval.low <= value && value <= interval.high
      ? { metric, value, low: interval.low, high: interval.high }
      : { metric, value };
  });
}

export function trackedPoints({
  points,
}: RunRecord): { name: string; point: Point; figures: Tracked[] }[] {
  return points
    .map((point) => ({ name: pointName(point), point, figures: trackedValues(point) }))
    .filter(({ figures }) => figures.length > 0);
}
