// The trials of one side of a comparison, within its process.
import { rmSync } from 'node:fs';
import type { RunRecord } from '../../../reports/record/schema.ts';
import type { Pause } from '../../launchers/slices/pauses.ts';
import type { Slices } from '../../model/runner.ts';
import type { PlannedPoint } from '../../plan/plan.ts';
import { timedAmong } from '../../schedule/disturbance.ts';
import { perform } from '../../schedule/execute.ts';
import { type PointResults, type RunResults, noResults } from '../../schedule/results.ts';
import type { Prepared } from '../run/prepare.ts';
import { buildRecord } from '../run/record.ts';
import { deleteCompared, keptFiles } from '../run/stored-arrays.ts';
import type { AtEdge, Counted, TrialEnd } from './side-protocol.ts';

type Entry = PointResults<PlannedPoint>;

function withCounted(entry: Entry, counted: Counted | undefined): Entry {
  if (!counted) return entry;
  const results = counted.trials.flatMap(({ trial, ...times }) => {
    const result = entry.results[trial];
    return result ? { ...result, ...times } : [];
  });
  const whole = counted.wholeTrials?.flatMap((trial) => entry.results[trial] ?? []);
  const wholeTurns = whole && timedAmong(whole, entry.point.job.resources.workers, 1);
  return { ...entry, timed: { ...counted, results, wholeTurns } };
}

export class SideTrials {
  private readonly prepared: Prepared;
  private readonly points: ReadonlyMap<string, PlannedPoint>;
  private readonly place: { folder: string; stop: AbortSignal };
  private run: RunResults<PlannedPoint>;
  private startedAt = new Date();
  /** The whole particles of the last record, which the comparison reads. */
  private kept = new Set<string>();
  private ending: Promise<TrialEnd> = Promise.resolve({ finished: false });
  private nextEdge: Promise<AtEdge> | undefined;
  private onEdge: ((reached: AtEdge) => void) | undefined;
  private proceed: ((pauses: Pause[]) => void) | undefined;

  constructor(prepared: Prepared, points: SideTrials['points'], place: SideTrials['place']) {
    [this.prepared, this.points, this.place] = [prepared, points, place];
    this.run = noResults(prepared.plan.points);
  }

  /** Resolves at the trial's first edge if it is sliced, or else at its end. */
  start(name: string, shortestPause: number | undefined): Promise<AtEdge | TrialEnd> {
    const entry = this.run.points.find(({ point }) => point === this.points.get(name));
    if (!entry) throw new Error('A side was asked for a point that it has not.');
    this.release();
    this.goOn([]);
    const waitAt: Slices['waitAt'] = (edge, process) => {
      this.onEdge?.({ edge, process });
      return new Promise((resolve) => (this.proceed = resolve));
    };
    this.ending = this.perform(entry, shortestPause ? { shortestPause, waitAt } : undefined);
    return this.follow();
  }

  goOn(pauses: Pause[]): void {
    this.nextEdge = new Promise((resolve) => (this.onEdge = resolve));
    this.proceed?.(pauses);
  }

  follow(): Promise<AtEdge | TrialEnd> {
    return Promise.race([this.nextEdge ?? this.ending, this.ending]);
  }

  record(id: string, keep: boolean, counted: Record<string, Counted>): RunRecord {
    const { prepared, run, startedAt } = this;
    const names = new Map([...this.points].map(([name, point]) => [point, name]));
    const points = run.points.map((it) => withCounted(it, counted[names.get(it.point) ?? '']));
    const folder = keep ? undefined : this.place.folder;
    const record = buildRecord({ id, startedAt, folder }, prepared, { ...run, points });
    if (keep) return record;
    this.kept = keptFiles(run);
    deleteCompared(run, this.kept);
    [this.run, this.startedAt] = [noResults(prepared.plan.points), new Date()];
    return record;
  }

  release(): void {
    for (const file of this.kept) rmSync(file, { force: true });
    this.kept = new Set();
  }

  private async perform(entry: Entry, slices: Slices | undefined): Promise<TrialEnd> {
    const { prepared, run, startedAt } = this;
    const outcome = await perform({ kind: 'solve', point: entry.point }, run, {
      ...{ ...this.place, slices, timeout: prepared.plan.timeout, snapshots: undefined },
      onProgress: () => undefined,
    });
    if (!outcome || !('result' in outcome)) {
      const reason = entry.failure?.reason;
      if (slices) entry.failure = undefined;
      return { finished: false, reason };
    }
    const { seconds, setupSeconds, stages, performance, ...rest } = outcome.result;
    const { lostSeconds, process, peakMemoryBytes, fields, timeCurves } = rest;
    if (fields ?? timeCurves) {
      buildRecord({ id: '', startedAt }, prepared, run);
      deleteCompared(run, 'first trials');
    }
    const timing = {
      ...{ seconds, setupSeconds, stages, performance, lostSeconds, process, peakMemoryBytes },
      trial: entry.results.length - 1,
    };
    return { finished: true, timing };
  }
}
