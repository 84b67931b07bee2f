import { max, mean } from 'simple-statistics';
import { bytes, percent } from '../format.ts';
import type { Study } from '../groups.ts';
import type { Point, RunRecord } from '../record/schema.ts';
import type { Chart } from './chart.ts';
import type { Mark } from './line-chart.ts';
import { againstWorkers, countMarks, efficiencyMarks } from './scaling-charts.ts';
import { perRank } from '../rank-tables.ts';

export function rankCharts({ measured }: Study, solvers: readonly string[]): Chart[] {
  const ranked = measured.filter(perRank);
  const largest = (key: 'allocatedBytes' | 'usedBytes') => (point: Point) =>
    max(perRank(point)?.[key] ?? [0]);
  const parallel = ranked.filter(({ workers }) => workers > 1);
  return againstWorkers([
    {
      title: 'Traffic per rank',
      caption: 'What a rank sends in a step, on average. The counts are exact.',
      axis: { title: 'Sent per rank and step (kB)' },
      marks: countMarks(
        parallel,
        (point) => mean(perRank(point)?.bytes ?? [0]) / (point.steps ?? NaN),
        bytes,
        1e3,
      ),
      solvers,
    },
    {
      title: 'Memory allocated per rank',
      caption: 'By the largest rank, with its spare room.',
      axis: { title: 'Allocated per rank (MB)' },
      marks: countMarks(ranked, largest('allocatedBytes'), bytes, 1e6),
      solvers,
    },
    {
      title: 'Memory used per rank',
      caption: 'By the fullest rank: particles, ghosts and grid.',
      axis: { title: 'Used per rank (MB)' },
      marks: countMarks(ranked, largest('usedBytes'), bytes, 1e6),
      solvers,
    },
  ]);
}

/** Our efficiency beside that which papers report for the same strategy. */
export function publishedCharts(
  study: Study,
  { published }: RunRecord,
  solvers: readonly string[],
): Chart[] {
  const theirs = published.filter(
    (it) =>
      it.case === study.case &&
      it.scaling === study.scaling &&
      study.measured.some(({ solver }) => solver === it.solver),
  );
  const ours = efficiencyMarks(
    // Published efficiencies are against one worker.
    study.measured.filter(
      ({ solver, referenceWorkers = 1 }) =>
        referenceWorkers === 1 && theirs.some((it) => it.solver === solver),
    ),
  );
  if (!ours.some(({ workers }) => workers > 1)) return [];
  const marks = theirs.flatMap(({ solver, points }) =>
    points.map(({ workers, efficiency }): Mark => ({
      solver,
      workers,
      value: efficiency,
      basis: 'other hardware',
      label: percent(efficiency),
    })),
  );
  const sources = [...new Set(theirs.map(({ source }) => source))].join('; ');
  return againstWorkers([
    {
      title: 'Beside published efficiencies',
      caption: `Published by ${sources}. Their models and machines differ from this run’s.`,
      axis: { title: 'Efficiency (%)', format: '%' },
      marks: [...ours.filter(({ basis }) => basis !== 'oversubscribed'), ...marks],
      ideal: () => 1,
      solvers,
    },
  ]);
}
