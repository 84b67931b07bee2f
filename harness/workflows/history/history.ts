// From a store to its trends and changes. It runs nothing, and writes nothing.
import type { Change, History, RunMark, Trend } from '../../../reports/history/history.ts';
import type { Measured } from '../../../reports/performance.ts';
import { type Acknowledgement, readAcknowledgements } from './acknowledgements.ts';
import { type Entry, type StoredRun, type Series, loadStore } from './load.ts';
import { performanceChanges } from './performance-changes.ts';
import { breakdown, physicsChanges } from './physics-changes.ts';
import { groupBy } from '../../../reports/groups.ts';
import { inputsDiffer } from '../../../reports/record/point-key.ts';
import type { Tracked } from '../../../reports/tracked.ts';

interface MetricValues {
  measured: Measured;
  runs: StoredRun[];
  tracked: Tracked[];
}

/** Each metric over the runs that have it, as its latest run means it. */
function byMetric(entries: readonly Entry[]): MetricValues[] {
  const all = entries.flatMap((entry) => entry.tracked.map((tracked) => ({ entry, tracked })));
  return groupBy(all, ({ tracked }) => tracked.metric).map((alike) => {
    const latest = alike.at(-1) ?? alike[0];
    const { metric, unit, better, label } = latest.tracked;
    // An efficiency against another reference is another quantity.
    const kept = alike.filter(
      ({ entry }) => metric !== 'efficiency' || entry.reference === latest.entry.reference,
    );
    return {
      measured: { metric, unit, better, label },
      runs: kept.map(({ entry }) => entry.stored),
      tracked: kept.map(({ tracked }) => tracked),
    };
  });
}

/** When a case or a deck is edited, its metrics start anew. */
function epochsOf(entries: readonly Entry[]): Entry[][] {
  const starts = entries.flatMap((entry, n) => {
    const before = entries[n - 1];
    return !before || inputsDiffer(before, entry) ? n : [];
  });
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
    const found = byMetric(epoch).flatMap(({ measured, runs, tracked }) => {
      const acknowledged = marks.filter(({ metric }) => metric === measured.metric);
      const values = tracked.map(({ value }) => value);
      return performanceChanges({ measured, runs, values, acknowledged, minChange });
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
  return byMetric(entries).map(({ measured, runs, tracked }) => ({
    ...{ machine, point, ...measured },
    runs: runs.map((stored) => positions.get(stored) ?? NaN),
    values: tracked.map(({ value }) => rounded(value)),
    ...(tracked.some(({ low }) => low !== undefined) && {
      low: tracked.map(({ value, low = value }) => rounded(low)),
      high: tracked.map(({ value, high = value }) => rounded(high)),
    }),
  }));
}

export function historyOf(store: string, minChange: number): History {
  const { runs, series, machines, unreadable } = loadStore(store);
  const acknowledged = readAcknowledgements(store, unreadable);
  const positions = new Map(runs.map((stored, n) => [stored, n]));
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
    runs: runs.map(({ run }) => run),
    trends: series.flatMap((one) => trendsOf(one, positions)),
  };
}
