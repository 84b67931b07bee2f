// All timing statistics derive from `seconds`. A record from elsewhere may lack them, or hold old ones.
import { pointKey, referenceOf } from '../../reports/record/point-key.ts';
import type { Point, RunRecord } from '../../reports/record/schema.ts';
import { secondsOf } from '../../reports/tracked.ts';
import { medianInterval } from '../statistics/intervals.ts';
import { scalingAgainst } from '../statistics/scaling.ts';

const isTimed = ({ seconds }: Point): boolean =>
  seconds.length > 0 && seconds.every((it) => it > 0);
const isStale = (point: Point): boolean =>
  isTimed(point) && point.medianSeconds !== secondsOf(point);

function derived(point: Point, all: readonly Point[]): Point {
  const name = pointKey(referenceOf(point));
  const reference = all.find(
    (other) => other.status === 'ok' && isTimed(other) && pointKey(other) === name,
  );
  if (!isTimed(point) || !(isStale(point) || (reference && isStale(reference)))) return point;
  const { seconds, particles, steps, workers, scaling, status } = point;
  const medianSeconds = secondsOf(point) ?? NaN;
  return {
    ...point,
    medianSeconds,
    secondsInterval: medianInterval(seconds),
    ...{ bestSeconds: undefined, bestSecondsInterval: undefined, passes: undefined },
    estimator: point.estimator && 'median',
    nsPerParticleStep: particles && steps ? (medianSeconds * 1e9) / (particles * steps) : null,
    ...(reference &&
      status === 'ok' &&
      scaling === 'strong' &&
      scalingAgainst(reference.seconds, seconds, workers / reference.workers)),
  };
}

export function withTimings(record: RunRecord): RunRecord {
  return { ...record, points: record.points.map((point) => derived(point, record.points)) };
}
