// All timing statistics derive from `seconds`. A record from elsewhere may lack them, or hold old ones.
import { pointName } from '../../reports/groups.ts';
import type { Point, RunRecord } from '../../reports/record/schema.ts';
import { secondsOf } from '../../reports/tracked.ts';
import { medianInterval } from '../statistics/intervals.ts';
import { strongScaling } from '../statistics/scaling.ts';

const isTimed = ({ seconds }: Point): boolean =>
  seconds.length > 0 && seconds.every((it) => it > 0);
const isStale = (point: Point): boolean =>
  isTimed(point) && point.medianSeconds !== secondsOf(point);

function derived(point: Point, all: readonly Point[]): Point {
  const name = pointName({ ...point, workers: 1 });
  const serial = all.find(
    (other) =>
      other.workers === 1 && other.status === 'ok' && isTimed(other) && pointName(other) === name,
  );
  if (!isTimed(point) || !(isStale(point) || (serial && isStale(serial)))) return point;
  const { seconds, particles, steps, workers, scaling, status } = point;
  const medianSeconds = secondsOf(point) ?? NaN;
  return {
    ...point,
    medianSeconds,
    secondsInterval: medianInterval(seconds),
    nsPerParticleStep: particles && steps ? (medianSeconds * 1e9) / (particles * steps) : null,
    ...(serial &&
      status === 'ok' &&
      scaling === 'strong' &&
      strongScaling(serial.seconds, seconds, workers)),
  };
}

export function withTimings(record: RunRecord): RunRecord {
  return { ...record, points: record.points.map((point) => derived(point, record.points)) };
}
