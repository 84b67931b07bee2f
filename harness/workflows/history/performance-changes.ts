// Steps, a jump in the latest run, and creep, in one metric of one point. All is on logarithms.
import { median } from 'simple-statistics';
import type { Change } from '../../../reports/history/history.ts';
import {
  type Measured,
  type PerformanceMetric,
  performanceMetric,
} from '../../../reports/performance.ts';
import { findSteps, noiseOf } from '../../statistics/change-points.ts';
import type { Acknowledgement } from './acknowledgements.ts';
import type { StoredRun } from './load.ts';

/** A level is the median of at most this many runs. */
const WINDOW = 20;
/** In standard errors. */
const CLEAR = 4;
/** The standard error of a median, over that of a mean. */
const MEDIAN_ERROR = 1.25;
/** With more nights a step may be placed this many runs away, and is still the one acknowledged. */
const LEEWAY = 2;
/** Keeps a series that has never moved from having no noise at all. */
const LEAST_NOISE = 1e-3;

export interface MetricSeries {
  measured: Measured;
  runs: StoredRun[];
  values: number[];
  acknowledged: readonly Acknowledgement[];
  minChange: number;
}

export type Found = Omit<Change, 'machine' | 'point' | 'from' | 'to'> & {
  from: StoredRun;
  to: StoredRun;
};

type Span = [start: number, end: number];

class Search {
  private readonly series: MetricSeries;
  private readonly meaning: PerformanceMetric;
  private readonly logs: number[];
  private readonly noise: number;
  private readonly smallest: number;
  /** 1 if higher is worse. */
  private readonly sign: number;

  constructor(series: MetricSeries) {
    const { measured, values, minChange } = series;
    this.series = series;
    this.meaning = performanceMetric(measured);
    const { isExact, jitter = 0, better } = this.meaning;
    this.logs = values.map(Math.log);
    this.noise = isExact ? LEAST_NOISE : Math.max(LEAST_NOISE, noiseOf(this.logs));
    this.smallest = Math.log1p(Math.max(minChange, jitter / median(values)));
    this.sign = better === 'higher' ? -1 : 1;
  }

  changes(): Found[] {
    const { length } = this.logs;
    const steps = findSteps(this.logs, this.noise, this.smallest).map(({ index, from, to }) => ({
      index,
      before: [Math.max(from, index - WINDOW), index] satisfies Span,
      after: [index, Math.min(to, index + WINDOW)] satisfies Span,
    }));
    const lastLevel = steps.at(-1)?.index ?? 0;
    const now = this.level([Math.max(lastLevel, length - WINDOW), length]);
    const found = steps.map(({ index, before, after }) => {
      const change = this.between('step', index, before, after);
      const tolerated = Math.min(this.smallest, Math.abs(Math.log(change.ratio ?? 1)) / 2);
      const later = [
        now,
        ...steps.filter((it) => it.index > index).map((it) => this.level(it.after)),
      ];
      const isUndone = later.some((level) => this.sign * (level - this.level(before)) < tolerated);
      return change.state === 'open' && isUndone ? { ...change, state: 'undone' as const } : change;
    });
    const sizes = new Map(
      steps.map(({ index, before, after }) => [index, this.level(after) - this.level(before)]),
    );
    return [...found, ...this.jump(lastLevel), ...this.creep(sizes)];
  }

  private level(span: Span, logs = this.logs): number {
    return median(logs.slice(...span));
  }

  /** How much of a change of time between two spans the calibration workload shares. */
  private machineShift(before: Span, after: Span): number {
    const { runs } = this.series;
    const workload = runs[after[0]]?.calibration?.workload;
    const [early = [], late = []] = [before, after].map((span) =>
      runs
        .slice(...span)
        .flatMap(({ calibration: it }) =>
          it && it.workload === workload ? Math.log(it.seconds) : [],
        ),
    );
    return this.meaning.followsMachine && early.length > 0 && late.length > 0
      ? this.sign * (median(late) - median(early))
      : 0;
  }

  private stateOf(shift: number, machine: number): Change['state'] {
    const isMachine = Math.abs(shift - machine) < Math.min(this.smallest, Math.abs(shift) / 2);
    return isMachine ? 'machine' : this.sign * shift > 0 ? 'open' : 'better';
  }

  private found(
    kind: Change['kind'],
    [from, to]: Span,
    [before, after]: Span,
    state: Change['state'],
  ): Found {
    const { runs, measured } = this.series;
    const levels = {
      before: Math.exp(before),
      after: Math.exp(after),
      ratio: Math.exp(after - before),
    };
    return {
      kind,
      ...measured,
      ...levels,
      from: runs[from] as StoredRun,
      to: runs[to] as StoredRun,
      state,
    };
  }

  private between(kind: 'step' | 'jump', index: number, before: Span, after: Span): Found {
    const levels: Span = [this.level(before), this.level(after)];
    const state = this.stateOf(levels[1] - levels[0], this.machineShift(before, after));
    const change = this.found(kind, [index - 1, index], levels, state);
    const near = this.series.runs.slice(Math.max(0, index - LEEWAY), index + LEEWAY + 1);
    const mark = this.series.acknowledged.find(
      (it) => it.kind !== 'creep' && near.some(({ run }) => run.id === it.run),
    );
    return mark && state === 'open'
      ? { ...change, state: 'acknowledged', reason: mark.reason }
      : change;
  }

  /** What is allocated has no noise, so one run is proof. A time needs a second night. */
  private jump(lastLevel: number): Found[] {
    const last = this.logs.length - 1;
    const isExact = this.meaning.isExact;
    if (last < (isExact ? 1 : 3)) return [];
    const before: Span = [Math.max(lastLevel, last - WINDOW), last];
    const shift = Math.abs((this.logs[last] ?? NaN) - this.level(before));
    if (shift < Math.max(this.smallest, CLEAR * this.noise * (isExact ? 1 : 1 + 2 / last)))
      return [];
    const change = this.between('jump', last, before, [last, last + 1]);
    return [change.state === 'open' && !isExact ? { ...change, state: 'unconfirmed' } : change];
  }

  /** The reference is the first runs, and moves only when creep is acknowledged. */
  private creep(steps: ReadonlyMap<number, number>): Found[] {
    const { runs, acknowledged } = this.series;
    const { length } = runs;
    const marks = new Set(acknowledged.flatMap(({ kind, run }) => (kind === 'creep' ? run : [])));
    const accepted = runs.findLastIndex(({ run }) => marks.has(run.id));
    const width = Math.min(WINDOW, Math.floor(length / 3));
    if (width < 3) return [];
    const end = Math.max(width, accepted + 1);
    const [reference, latest]: [Span, Span] = [
      [end - width, end],
      [length - width, length],
    ];

    let offset = 0;
    const net = this.logs.map((value, n) => value - (offset += steps.get(n) ?? 0));
    const shift = this.level(latest, net) - this.level(reference, net);
    const error = MEDIAN_ERROR * this.noise * Math.sqrt(2 / width);
    if (Math.abs(shift) < Math.max(this.smallest, CLEAR * error)) return [];
    const state = this.stateOf(shift, this.machineShift(reference, latest));
    const levels: Span = [this.level(reference), this.level(latest)];
    return [
      { ...this.found('creep', [end - 1, length - 1], levels, state), ratio: Math.exp(shift) },
    ];
  }
}

export function performanceChanges(series: MetricSeries): Found[] {
  return series.values.length > 1 ? new Search(series).changes() : [];
}
