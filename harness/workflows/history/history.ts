// From a store to its trends and changes. It runs nothing, and writes nothing.
import type { Change, History, RunMark, Trend } from '../../../reports/history/history.ts';
import { PERFORMANCE, type PerformanceMetric } from '../../../reports/performance.ts';
import { type Acknowledgement, readAcknowledgements } from './acknowledgements.ts';
import { type Entry, type StoredRun, type Series, loadStore } from './load.ts';
import { performanceChanges } from './performance-changes.ts';
import { breakdown, physicsChanges } from './physics-changes.ts';

const METRICS = Object.keys(PERFORMANCE) as PerformanceMetric[];

function valuesOf(
  entries: readonly Entry[],
  metric: PerformanceMetric,
): { nights: StoredRun[]; figures: Entry['figures'] } {
  const [nights, figures]: [StoredRun[], Entry['figures']] = [[], []];
  for (const entry of entries) {
    const figure = entry.figures.find((it) => it.metric === metric);
    if (!figure) continue;
    nights.push(entry.night);
    figures.push(figure);
  }
  return { nights, figures };
}

/** When a case is edited, its figures start anew. */
function epochsOf(entries: readonly Entry[]): Entry[][] {
  const starts = entries.flatMap(({ inputs }, n) =>
    n === 0 || inputs !== entries[n - 1]?.inputs ? n : [],
  );
  return starts.map((start, n) => entries.slice(start, starts[n + 1]));
}

function markOf({ run: { id, startedAt, commit } }: StoredRun): RunMark {
  return { id, startedAt, commit };
}

function changesOf(
  { machine, point, entries }: Series,
  all: readonly Acknowledgement[],
  minChange: number,
): Change[] {
  const marks = all.filter((it) => it.machine === machine && it.point === point);
  return epochsOf(entries).flatMap((epoch, n, epochs) => {
    const found = METRICS.flatMap((metric) => {
      const { nights, figures } = valuesOf(epoch, metric);
      const acknowledged = marks.filter((it) => it.metric === metric);
      return performanceChanges({
        metric,
        nights,
        values: figures.map(({ value }) => value),
        acknowledged,
        minChange,
      });
    });
    const isOver = n < epochs.length - 1;
    return [...found, ...physicsChanges(epoch, marks), ...breakdown(epoch, marks)]
      .filter(({ kind }) => !isOver || kind !== 'jump')
      .map((change): Change => {
        const state = isOver && change.state === 'open' ? 'undone' : change.state;
        return {
          ...change,
          machine,
          point,
          from: markOf(change.from),
          to: markOf(change.to),
          state,
        };
      });
  });
}

function trendsOf(
  { machine, point, entries }: Series,
  positions: ReadonlyMap<StoredRun, number>,
): Trend[] {
  const rounded = (value: number): number => Number(value.toPrecision(5));
  return METRICS.flatMap((metric) => {
    const { nights, figures } = valuesOf(entries, metric);
    if (figures.length === 0) return [];
    const intervals = figures.some(({ low }) => low !== undefined) && {
      low: figures.map(({ value, low = value }) => rounded(low)),
      high: figures.map(({ value, high = value }) => rounded(high)),
    };
    const runs = nights.map((night) => positions.get(night) ?? NaN);
    return {
      machine,
      point,
      metric,
      runs,
      values: figures.map(({ value }) => rounded(value)),
      ...intervals,
    };
  });
}

export function historyOf(store: string, minChange: number): History {
  const { nights, series, machines, unreadable } = loadStore(store);
  const acknowledged = readAcknowledgements(store, unreadable);
  const positions = new Map(nights.map((night, n) => [night, n]));
  const isOpen = ({ state }: Change): boolean => state === 'open';
  const changes = series
    .flatMap((one) => changesOf(one, acknowledged, minChange))
    .sort(
      (a, b) =>
        Number(isOpen(b)) - Number(isOpen(a)) ||
        Date.parse(b.to.startedAt) - Date.parse(a.to.startedAt),
    );
  const canTell = series.some(({ entries }) => entries.length > 1);
  return {
    format: 1,
    verdict: changes.some(isOpen) ? 'fail' : canTell ? 'pass' : 'inconclusive',
    ...{ minChange, changes, unreadable, machines },
    runs: nights.map(({ run }) => run),
    trends: series.flatMap((one) => trendsOf(one, positions)),
  };
}
