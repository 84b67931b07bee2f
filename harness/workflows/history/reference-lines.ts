// A point's ratios against the reference commit, as one line across machines and references.
import { groupBy } from '../../../reports/groups.ts';
import { type Measured, againstReference } from '../../../reports/performance.ts';
import type { Tracked } from '../../../reports/tracked.ts';
import { isUsableRatio } from '../../statistics/intervals.ts';
import type { Entry, StoredRun } from './load.ts';

export interface MetricValues {
  measured: Measured;
  runs: StoredRun[];
  tracked: Tracked[];
}

export interface ReferenceLine extends MetricValues {
  /** The runs at which a new reference could only be taken to lie where the line was. */
  joints: StoredRun[];
}

type Ratio = NonNullable<Entry['againstReference']>[string] & { entry: Entry; metric: string };

/** The reference's own run anchors the line, so it must not bring noise into it. */
const ITSELF = { ratio: 1, interval: { low: 1, high: 1, confidence: 1 } };

function lineOf(ratios: readonly [Ratio, ...Ratio[]]): ReferenceLine {
  const { entry, metric } = ratios.at(-1) ?? ratios[0];
  const measured = againstReference({ metric, better: entry.physics.metrics?.[metric]?.better });
  const line: ReferenceLine = { measured, runs: [], tracked: [], joints: [] };
  // Each reference's own place on the line. The first is 1.
  const levels = new Map<string | undefined, number>();
  for (const {
    entry: { stored },
    ratio,
    interval,
    bridge = NaN,
  } of ratios) {
    const { commit, movedFrom } = stored.reference ?? {};
    let level = levels.get(commit) ?? bridge * (levels.get(movedFrom) ?? NaN);
    if (Number.isNaN(level)) {
      const own = line.runs.findLastIndex(({ run }) => run.commit === commit);
      level = line.tracked.at(own)?.value ?? 1;
      if (own < 0 && line.runs.length > 0) line.joints.push(stored);
    }
    levels.set(commit, level);
    line.runs.push(stored);
    line.tracked.push({
      ...{ ...measured, value: level * ratio },
      ...(interval && { low: level * interval.low, high: level * interval.high }),
    });
  }
  return line;
}

/** One for each metric. A run that failed its own checks gives no ratio, and nor does a vague one. */
export function referenceLines(entries: readonly Entry[]): ReferenceLine[] {
  const ratios = entries
    .filter(({ checks }) => checks.failed.length === 0)
    .flatMap((entry) =>
      Object.entries(entry.againstReference ?? {}).map(([metric, it]) => ({
        ...it,
        ...(entry.stored.run.commit === entry.stored.reference?.commit && ITSELF),
        entry,
        metric,
      })),
    );
  return groupBy(ratios.filter(isUsableRatio), ({ metric }) => metric).map(lineOf);
}
