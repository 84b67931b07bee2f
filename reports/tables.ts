// The tables of a report, as text in cells, for each format to lay out in its own way.

import { ABSENT, bytes, capitalised, counted, fixed, percent } from './format.ts';
import { significant, withInterval } from './format.ts';
import { type Study, bySolver, extentOf, isAbout } from './groups.ts';
import type { Point, RunRecord } from './record/schema.ts';

export interface Column {
  title: string;
  numeric?: boolean;
}

export interface Table {
  title: string;
  columns: Column[];
  /** Rows, under a heading that spans the table where there is one. */
  sections: { heading?: string; rows: string[][] }[];
  notes: string[];
}

export const numbers = (...titles: string[]): Column[] =>
  titles.map((title) => ({ title, numeric: true }));
export const words = (...titles: string[]): Column[] => titles.map((title) => ({ title }));

export function workersCell({ workers, oversubscribed }: Point): string {
  return `${workers}${oversubscribed ? '*' : ''}`;
}

export function oversubscribedNote(points: readonly Point[]): string[] {
  return points.some((point) => point.oversubscribed)
    ? ['* Oversubscribed: more workers than usable cores.']
    : [];
}

export function sectionsBySolver(
  points: readonly Point[],
  row: (point: Point) => string[],
  remark: (first: Point) => string = () => '',
): Table['sections'] {
  return bySolver(points).map((members) => ({
    heading: `${members[0].solver}${members[0].launcher === 'local' ? '' : `, under ${members[0].launcher}`}${remark(members[0]).replace(/^(?=.)/, ': ')}`,
    rows: members.map((point) => [workersCell(point), ...row(point)]),
  }));
}

const twoDecimals = (value: number): string => fixed(value, 2);

function intervalNote({ measured }: Study): string[] {
  const levels = (key: 'secondsInterval' | 'speedupInterval'): number[] =>
    measured.flatMap((point) => point[key]?.confidence ?? []);
  const [times, ratios] = [levels('secondsInterval'), levels('speedupInterval')];
  if (times.length === 0)
    return measured.length > 0 ? ['One trial each, so there are no intervals.'] : [];
  const ofRatios = ratios.length > 0 ? `, ${percent(Math.min(...ratios))} for ratios` : '';
  const trials = counted(Math.min(...measured.map(({ seconds }) => seconds.length)), 'trial');
  return [
    `Medians of ${trials}, with confidence intervals: ${percent(Math.min(...times))} for times${ofRatios}.`,
  ];
}

export function scalingTable(study: Study, { amdahlFits }: RunRecord): Table {
  const columns = numbers(
    'Workers',
    'Seconds',
    'ns/p-step',
    'Speedup',
    'Efficiency',
    'Imbalance',
    'Allocated',
    'Peak',
  );
  const row = (point: Point): string[] =>
    point.status !== 'ok'
      ? [point.status, ...columns.slice(2).map(() => ABSENT)]
      : [
          withInterval(point.medianSeconds, point.secondsInterval, significant),
          point.nsPerParticleStep == null ? ABSENT : significant(point.nsPerParticleStep),
          withInterval(point.speedup, point.speedupInterval, twoDecimals),
          withInterval(point.efficiency, point.efficiencyInterval, (it) =>
            percent(it, it < 0.1 ? 1 : 0),
          ),
          percent(point.imbalance, 1),
          bytes(point.allocatedBytes),
          bytes(point.peakMemoryBytes),
        ];
  const weak =
    study.scaling === 'weak'
      ? ['Speedup and efficiency are per work unit: steps × (cells + particles).']
      : [];
  const fits = amdahlFits
    .filter((fit) => isAbout(study, fit))
    .map((fit) => {
      const quality = `R² ${fixed(fit.rSquared, 3)} over ${fit.points} points`;
      return `Amdahl fit of ${fit.solver}: serial fraction ${percent(fit.serialFraction, 1)} (${quality}).`;
    });
  return {
    title: [study.name, study.extent].filter(Boolean).join(': '),
    columns,
    sections: sectionsBySolver(study.points, row, (first) =>
      study.extent === '' ? extentOf(first) : '',
    ),
    notes: [...intervalNote(study), ...weak, ...oversubscribedNote(study.points), ...fits],
  };
}

export function stageNames(points: readonly Point[]): string[] {
  return [...new Set(points.flatMap((point) => Object.keys(point.stages ?? {})))];
}

/** Speedup and efficiency stage by stage, for the points that have more than one worker. */
export function stageTable({ measured }: Study): Table {
  const parallel = measured.filter((point) => point.workers > 1 && point.speedup != null);
  const stages = stageNames(parallel).filter((stage) =>
    parallel.some((point) => point.stageScaling?.[stage]),
  );
  const row = (point: Point): string[] => [
    percent(point.serialFraction, 1),
    ...stages.flatMap((stage) => {
      const it = point.stageScaling?.[stage];
      return [
        withInterval(it?.speedup, it?.speedupInterval, twoDecimals),
        withInterval(it?.efficiency, it?.efficiencyInterval, percent),
      ];
    }),
  ];
  const titles = stages.flatMap((stage) => [`${capitalised(stage)}: speedup`, 'efficiency']);
  return {
    title: 'Scaling by stage',
    columns: numbers('Workers', 'Serial fraction', ...titles),
    sections: sectionsBySolver(parallel, row),
    notes: [
      'The serial fraction is Karp and Flatt’s, of the whole step.',
      ...oversubscribedNote(parallel),
    ],
  };
}
