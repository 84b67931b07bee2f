// The trials that follow the planned ones: for those that were disturbed, and for precision.
import { groupBy } from '../../reports/groups.ts';
import { seriesKey } from '../../reports/record/point-key.ts';
import { LIMITS } from '../input/limits.ts';
import { bySize } from '../model/resources.ts';
import { identityOf } from '../model/runner.ts';
import { estimateScaling, timeOf } from '../statistics/estimators.ts';
import { halfWidth } from '../statistics/intervals.ts';
import { retriesFor, wasDisturbed } from './disturbance.ts';
import {
  type PointResults,
  type RunResults,
  isFinished,
  isOversubscribed,
  timedAlike,
  timedResults,
} from './results.ts';
import type { Schedule, Trial } from './trials.ts';

type Terms = Pick<Schedule, 'repeats' | 'gate' | 'precision'>;

/** One interval, and the point whose next trial would narrow it most. */
interface Width {
  entry: PointResults;
  halfWidth: number;
}

export function timedPoints({ points }: RunResults, { gate }: Terms): PointResults[] {
  return gate ? [] : points.filter((it) => isFinished(it) && !isOversubscribed(it));
}

/** It may not if it has been disturbed too often to hope for better. */
function mayRunAgain({ point, ...got }: PointResults, { repeats }: Terms): boolean {
  const results = [...got.results, ...(got.passes ?? [])];
  const disturbed = results.filter((it) => wasDisturbed(it, point.job.resources.workers)).length;
  const isShort = results.length - disturbed < repeats;
  return isShort
    ? results.length < repeats + retriesFor(repeats)
    : results.length < LIMITS.adaptiveRepeats &&
        2 * disturbed <= results.length + retriesFor(repeats);
}

/** Of each undisturbed point's time, and of its speedup. */
export function widthsOf(run: RunResults, terms: Terms): Width[] {
  const timedOf = timedAlike(run.points, terms);
  const points = timedPoints(run, terms)
    .map((entry) => ({ entry, ...timedOf(entry) }))
    .filter(({ isDisturbed }) => !isDisturbed)
    .map((it) => {
      const { seconds, interval } = timeOf(it);
      const count = it.results.length + (it.passes?.length ?? 0);
      return { ...it, count, halfWidth: halfWidth(interval, seconds) };
    })
    .sort((a, b) => bySize(a.entry.point.job.resources, b.entry.point.job.resources));
  const speedups = groupBy(points, ({ entry }) => seriesKey(identityOf(entry.point))).flatMap(
    ([reference, ...others]) =>
      others.map((point): Width => {
        const { speedup, speedupInterval } = estimateScaling(reference, point);
        const gain = (it: typeof point): number => it.halfWidth ** 2 / it.count;
        // A best time falls as trials are added, so neither may get far more than the other.
        const isBehind = (a: typeof point, b: typeof point): boolean => 2 * a.count <= b.count;
        const needsReference =
          isBehind(reference, point) ||
          (gain(reference) > gain(point) && !isBehind(point, reference));
        const { entry } = needsReference ? reference : point;
        return { entry, halfWidth: halfWidth(speedupInterval, speedup ?? NaN) };
      }),
  );
  return [...points, ...speedups];
}

/** The most needed comes first. Ask again after each, since it changes what is needed. */
export function furtherTrials(run: RunResults, terms: Terms): Trial[] {
  const { precision } = terms;
  const disturbed = timedPoints(run, terms)
    .filter((it) => timedResults(it, terms).isDisturbed)
    .sort((a, b) => a.results.length - b.results.length);
  const wide = (precision === undefined ? [] : widthsOf(run, terms))
    .filter((it) => it.halfWidth > (precision ?? Infinity))
    .sort((a, b) => b.halfWidth - a.halfWidth || 0);
  return [...new Set([...disturbed, ...wide.map(({ entry }) => entry)])]
    .filter((entry) => mayRunAgain(entry, terms))
    .map(({ point }) => ({ kind: 'solve', point }));
}
