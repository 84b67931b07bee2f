import { bytes, fixed, percent, significant, withInterval } from '../format.ts';
import type { Study } from '../groups.ts';
import { networkOf, projectedPoints } from '../rank-tables.ts';
import type { Interval, Point } from '../record/schema.ts';
import { stageNames, workersCell } from '../tables.ts';
import type { Chart } from './chart.ts';
import { type LineChart, type Mark, lineChart } from './line-chart.ts';

type Reading = [value: number | null | undefined, interval?: Interval | null];

function marksOf(
  points: readonly Point[],
  read: (point: Point) => Reading,
  show: (value: number) => string,
): Mark[] {
  return points.flatMap((point) => {
    const [value, interval] = read(point);
    if (value == null) return [];
    const { solver, workers } = point;
    const basis = point.oversubscribed ? 'oversubscribed' : 'measured';
    const label = withInterval(value, interval, show);
    return [{ solver, workers, value, low: interval?.low, high: interval?.high, basis, label }];
  });
}

/** Marks of a count, in units of `worth`. It does not depend on how many cores there were. */
export function countMarks(
  points: readonly Point[],
  read: (point: Point) => Reading[0],
  show: (value: number) => string,
  worth = 1,
): Mark[] {
  const marks = marksOf(points, (point) => [read(point)], show);
  return marks.map((mark) => ({ ...mark, value: mark.value / worth, basis: 'measured' }));
}

/** An oversubscribed point that has a projection is drawn by that: its wall time says nothing. */
function scalingMarks(
  points: readonly Point[],
  key: 'speedup' | 'efficiency',
  show: (value: number) => string,
): Mark[] {
  const projected = projectedPoints({ measured: [...points] });
  const timed = points.filter((point) => !projected.includes(point));
  return [
    ...marksOf(timed, (point) => [point[key], point[`${key}Interval`]], show),
    ...marksOf(projected, (point) => [point.projected?.[key]], show).map((mark): Mark => ({
      ...mark,
      basis: 'projected',
    })),
  ];
}

export function efficiencyMarks(points: readonly Point[]): Mark[] {
  return scalingMarks(points, 'efficiency', percent);
}

function stageChart(measured: readonly Point[]): Chart {
  const isOverhead = (stage: string): number => ['packing', 'waiting'].indexOf(stage);
  const allStages = stageNames(measured).toSorted((a, b) => isOverhead(a) - isOverhead(b));
  const values = measured.flatMap((point) =>
    Object.entries(point.stages ?? {}).map(([stage, seconds]) => ({
      bar: `${point.solver} × ${workersCell(point)}`,
      stage,
      order: allStages.indexOf(stage),
      seconds,
      label: `${significant(seconds)} s`,
    })),
  );
  const oversubscribed = measured.some((point) => point.oversubscribed) ? ' * Oversubscribed.' : '';
  return {
    title: 'Time by stage',
    caption: `Solver × workers. Means over the workers. On threads, a stage includes the wait for the slowest.${oversubscribed}`,
    shape: { height: 34 * measured.length },
    spec: {
      data: { values },
      mark: { type: 'bar', size: 13, yOffset: 7 },
      encoding: {
        // Labels lie above their bars: beside them, a phone would have no room left.
        y: {
          field: 'bar',
          type: 'nominal',
          sort: null,
          title: null,
          axis: {
            labelAlign: 'left',
            labelPadding: -2,
            labelOffset: -8,
            labelLimit: 320,
            ticks: false,
            domain: false,
            maxExtent: 0,
            minExtent: 0,
          },
        },
        x: {
          field: 'seconds',
          type: 'quantitative',
          title: 'Time loop (s)',
          axis: { tickCount: 5, grid: false },
        },
        color: {
          field: 'stage',
          type: 'nominal',
          title: null,
          scale: { domain: allStages, scheme: allStages.length > 8 ? 'set3' : 'set2' },
          legend: { columns: 3, direction: 'horizontal' },
        },
        order: { field: 'order' },
        tooltip: [
          { field: 'bar', title: 'Point' },
          { field: 'stage', title: 'Stage' },
          { field: 'label', title: 'Time' },
        ],
      },
    },
  };
}

/** A chart against workers is drawn only where there is more than one count of them. */
export function againstWorkers(charts: LineChart[]): Chart[] {
  return charts
    .filter(({ marks }) => new Set(marks.map((mark) => mark.workers)).size > 1)
    .filter(({ marks }) => marks.some(({ value }) => value !== 0))
    .map(lineChart);
}

export function scalingCharts(study: Study, solvers: readonly string[]): Chart[] {
  const { measured } = study;
  const projected = projectedPoints(study);
  const network = projected.length > 0 ? ` Projections assume ${networkOf(projected)}.` : '';
  const speed = againstWorkers([
    {
      title: 'Speedup',
      caption: `Against the same solver on one worker. The grey line is the ideal; bars are confidence intervals.${network}`,
      axis: { title: 'Speedup (×)' },
      marks: scalingMarks(measured, 'speedup', (value) => fixed(value, 2)),
      ideal: (workers) => workers,
      solvers,
    },
    {
      title: 'Parallel efficiency',
      caption: `Speedup per worker. The grey line is the ideal.${network}`,
      axis: { title: 'Efficiency (%)', format: '%' },
      marks: efficiencyMarks(measured),
      ideal: () => 1,
      solvers,
    },
  ]);
  const memory = againstWorkers([
    {
      title: 'Allocated memory',
      caption: 'The solver’s arrays at their largest, over all workers.',
      axis: { title: 'Allocated (MB)' },
      marks: countMarks(measured, (it) => it.allocatedBytes, bytes, 1e6),
      solvers,
    },
    {
      title: 'Peak memory',
      caption: 'As the system saw it, with Node itself and each of its threads.',
      axis: { title: 'Peak resident (MB)' },
      marks: countMarks(measured, (it) => it.peakMemoryBytes, bytes, 1e6),
      solvers,
    },
    {
      title: 'Load imbalance',
      caption:
        'How many more particles the busiest worker had than the mean, averaged over the steps.',
      axis: { title: 'Imbalance (%)', format: '.3~p' },
      marks: countMarks(
        measured,
        (it) => it.imbalance,
        (value) => percent(value, 1),
      ),
      solvers,
    },
  ]);
  // Ranks that share a core do little else than wait for their turn.
  const staged = measured.filter((point) => point.stages && !projected.includes(point));
  return [...speed, ...(staged.length > 0 ? [stageChart(staged)] : []), ...memory];
}
