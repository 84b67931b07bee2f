// Steps, a jump in the latest run, and creep, in one metric of one point. All is on logarithms.
import { mean, median } from 'simple-statistics';
import type { Change } from '../../../reports/history/history.ts';
import {
  type Measured,
  type PerformanceMetric,
  performanceMetric,
} from '../../../reports/performance.ts';
import { findLargeSteps, findSteps, noiseOf } from '../../statistics/change-points.ts';
import { type PlacedAcknowledgement, openUnless } from './acknowledgements.ts';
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
/** Up to this many runs, a step is itself counted in the noise. */
const FEW = 5;
/** A change of this size is never put down to the noise of a short series. */
const LARGE = Math.log(1.5);

export interface MetricSeries {
  measured: Measured;
  runs: StoredRun[];
  values: number[];
  acknowledged: readonly PlacedAcknowledgement[];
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
  /** The indices of the changes found so far. */
  private readonly starts: number[] = [];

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
    const clear = findSteps(this.logs, this.noise, this.smallest);
    const splits =
      clear.length === 0 && length <= FEW
        ? findLargeSteps(this.logs, Math.max(LARGE, this.smallest))
        : clear;
    this.starts.push(...splits.map(({ index }) => index));
    const steps = splits.map(({ index, from, to }) => ({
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
    const latest = [...this.jump(lastLevel), ...this.creep(sizes)];
    const isTold = latest.some(({ state }) => state === 'open' || state === 'unconfirmed');
    const accepted = this.acceptedCreep();
    const [firstStep] = steps;
    const suspects = [
      ...(firstStep && accepted < 0 ? this.suspects([0, firstStep.index]) : []),
      ...(isTold ? [] : this.suspects([Math.max(lastLevel, accepted), length])),
    ];
    const isNew = ({ to }: Found): boolean => !latest.some((it) => it.to === to);
    return [...found, ...latest, ...suspects.filter(isNew)];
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
    this.starts.push(index);
    return state === 'open' ? { ...change, ...openUnless(this.markAt(index, levels[1])) } : change;
  }

  /** An acknowledgement is of one change: the nearest to its run, and to no worse a level than that had. */
  private markAt(index: number, level: number): PlacedAcknowledgement | undefined {
    const { runs, acknowledged } = this.series;
    const scatter = Math.max(this.smallest, Math.min(LARGE, CLEAR * this.noise));
    return acknowledged.find(({ kind, position }) => {
      const at = runs.findIndex((it) => it.position >= position);
      const marked = runs[at];
      if (!marked || (kind !== 'step' && kind !== 'jump')) return false;
      if (at === 0 && marked.position > position) return false;
      if (this.sign * (level - (this.logs[at] ?? NaN)) > scatter) return false;
      const distance = Math.abs(at - index);
      if (this.starts.some((start) => Math.abs(at - start) < distance)) return false;
      // Runs that were filled in later move a step to an earlier commit.
      const isFilledIn = ({ run }: StoredRun): boolean => run.startedAt > marked.run.startedAt;
      return distance <= LEEWAY || (at > index && runs.slice(index, at).every(isFilledIn));
    });
  }

  /** A lasting worsening within a span that has too few runs, before it or after, to be significant. */
  private suspects([start, end]: Span): Found[] {
    const { logs, sign } = this;
    const isShort = end - start <= WINDOW;
    const floor = logs.length <= FEW ? 0 : LARGE;
    const least = Math.max(this.smallest, floor, isShort ? 0 : CLEAR * this.noise);
    // A later level has two runs of its own, but the very first run may stand alone.
    const indices = isShort ? [...logs.keys()].slice(start + 1, end) : start === 0 ? [1] : [];
    const [best] = indices
      .map((index) => {
        const [before, after]: [Span, Span] = [
          [start, index],
          [index, Math.min(end, index + WINDOW)],
        ];
        const now = Math.min(sign * this.level(after), sign * (logs.at(-1) ?? NaN));
        const shift = sign * (mean(logs.slice(...after)) - mean(logs.slice(...before)));
        const score = shift * Math.sqrt((index - start) * (end - index));
        return { index, before, after, score, size: now - sign * this.level(before) };
      })
      .filter(({ size }) => size >= least)
      .sort((a, b) => b.score - a.score);
    if (!best) return [];
    const { index, before, after } = best;
    const change = this.between(index === logs.length - 1 ? 'jump' : 'step', index, before, after);
    if (change.state !== 'open') return [change, ...this.suspects([index, end])];
    return [{ ...change, state: this.meaning.isExact ? 'open' : 'unconfirmed' }];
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

  /** The index of the last run up to which creep is acknowledged, or -1. */
  private acceptedCreep(): number {
    const { runs, acknowledged } = this.series;
    const marks = acknowledged.filter(({ kind }) => kind === 'creep');
    return runs.findLastIndex(({ position }) => marks.some((it) => position <= it.position));
  }

  /** A wide window lags behind a creep. Ratios from slices are steady enough for a narrow one. */
  private creepWindow(): number {
    if (this.series.measured.relativeOf === undefined) return WINDOW;
    const needed = 2 * ((CLEAR * MEDIAN_ERROR * this.noise) / this.smallest) ** 2;
    return Math.min(WINDOW, Math.max(3, Math.ceil(needed)));
  }

  /** The reference is the first runs, and moves only when creep is acknowledged. */
  private creep(steps: ReadonlyMap<number, number>): Found[] {
    const { length } = this.logs;
    const width = Math.min(this.creepWindow(), Math.floor(length / 3));
    if (width < 3) return [];
    const end = Math.max(width, this.acceptedCreep() + 1);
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
