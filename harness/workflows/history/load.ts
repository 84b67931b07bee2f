// Reads a store one record at a time, and keeps only what the history follows.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import * as z from 'zod';
import { pointKey, referenceOf } from '../../../reports/record/point-key.ts';
import type { History, Run } from '../../../reports/history/history.ts';
import { type Point, recordSchema } from '../../../reports/record/schema.ts';
import { TRACKED_KEYS, type Tracked, trackedValues } from '../../../reports/tracked.ts';
import { InputError, fileError } from '../../input/input-error.ts';
import type { StoredPhysics } from '../compare/physics.ts';
import { trimmedMean } from '../../statistics/trimmed-mean.ts';
import { readStored } from '../../store/read.ts';
import { RECORD_FILE, REPORT_FILE } from '../../store/run-folder.ts';

/** Only these keys of a schema. The others are neither checked nor copied, which is most of the time saved. */
function only<Shape extends z.ZodRawShape, Key extends keyof Shape & string>(
  { shape }: { shape: Shape },
  keys: readonly Key[],
): z.ZodObject<Pick<Shape, Key>> {
  return z.object(Object.fromEntries(keys.map((key) => [key, shape[key]])) as Pick<Shape, Key>);
}

const schema = only(recordSchema, [
  'format',
  'id',
  'suite',
  'gate',
  'commit',
  'dirty',
  'verdict',
  'trialsLeft',
  'machine',
  'calibration',
]).extend({
  startedAt: z.string().refine((text) => !Number.isNaN(Date.parse(text)), 'Not a date'),
  points: z.array(
    only(recordSchema.shape.points.element, [
      'case',
      'size',
      'solver',
      'workers',
      'launcher',
      'scaling',
      'maxSteps',
      'layout',
      'inputs',
      'caseInputs',
      'physics',
      'reproducibility',
      ...TRACKED_KEYS,
    ]),
  ),
});

export interface StoredRun {
  run: Run;
  /** The usual time of its calibration workload. */
  calibration: { workload: string; seconds: number } | undefined;
}

export interface Entry extends Pick<Point, 'inputs' | 'caseInputs'> {
  stored: StoredRun;
  /** The key of the point against which its efficiency was taken. */
  reference: string;
  tracked: Tracked[];
  physics: StoredPhysics;
  status: Point['status'];
}

/** One point on one machine, oldest first. */
export interface Series {
  machine: string;
  point: string;
  entries: Entry[];
}

export interface Store extends Pick<History, 'machines' | 'unreadable'> {
  runs: StoredRun[];
  series: Series[];
}

/** Each file's content, one at a time. What cannot be read goes to `unreadable`. */
export function* readEach<Content>(
  paths: readonly string[],
  read: (path: string) => Content,
  unreadable: History['unreadable'],
): Generator<[Content, string]> {
  for (const path of paths) {
    try {
      yield [read(path), path];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unreadable.push({ path, reason: error.message });
    }
  }
}

/** The folders of the runs. A run that has just begun has no record yet. */
function runFolders(store: string): string[] {
  if (!existsSync(join(store, 'runs')))
    throw new InputError(
      `There are no runs in ${store} yet. Make one with bench run, or name a store with --out.`,
    );
  try {
    return readdirSync(join(store, 'runs'))
      .sort()
      .filter((name) => existsSync(join(store, 'runs', name, RECORD_FILE)));
  } catch (error) {
    throw fileError('read the runs in', store, error);
  }
}

export function loadStore(store: string): Store {
  const folders = new Map(
    runFolders(store).map((name) => [join(store, 'runs', name, RECORD_FILE), name]),
  );
  const machines = new Map<string, Store['machines'][number]>();
  const series = new Map<string, Series>();
  const [runs, unreadable]: [StoredRun[], Store['unreadable']] = [[], []];
  const read = (path: string): z.infer<typeof schema> =>
    readStored(path, schema, 'record of a run');

  for (const [record, path] of readEach([...folders.keys()], read, unreadable)) {
    const { id, suite, startedAt, commit, dirty, verdict, trialsLeft, machine, calibration } =
      record;
    const folder = folders.get(path) ?? '';
    const hasReport = existsSync(join(store, 'runs', folder, REPORT_FILE));
    const report = hasReport ? `runs/${encodeURIComponent(folder)}/${REPORT_FILE}` : null;
    const run = {
      id,
      suite,
      startedAt,
      commit,
      dirty,
      verdict,
      trialsLeft,
      machine: machine.id,
      report,
    };
    const seconds = calibration?.seconds.length
      ? Math.exp(trimmedMean(calibration.seconds.map(Math.log)).value)
      : undefined;
    const stored = {
      run,
      calibration: calibration && seconds ? { workload: calibration.workload, seconds } : undefined,
    };
    runs.push(stored);
    machines.set(machine.id, {
      id: machine.id,
      cpu: machine.cpu,
      usableCores: machine.usableCores,
    });

    // An unfinished run's trials come again in the run that resumes it. A gate's are no timings.
    for (const point of trialsLeft > 0 ? [] : record.points) {
      const name = pointKey(point);
      const key = `${machine.id} ${name}`;
      const one: Series = series.get(key) ?? { machine: machine.id, point: name, entries: [] };
      series.set(key, one);
      const { entries } = one;
      const { inputs, caseInputs, physics, reproducibility, metrics } = point;
      const last = entries.at(-1);
      // Most nights have the very physics of the night before, and can share its memory.
      const isSame = last && isDeepStrictEqual(last.physics, { physics, reproducibility, metrics });
      const tracked = record.gate ? [] : trackedValues(point);
      entries.push({
        stored,
        ...{ inputs, caseInputs, reference: pointKey(referenceOf(point)) },
        status: point.status,
        tracked,
        physics: isSame ? last.physics : { physics, reproducibility, metrics },
      });
    }
  }

  const times = new Map(runs.map((stored) => [stored, Date.parse(stored.run.startedAt)]));
  const byTime = (a: StoredRun, b: StoredRun): number => (times.get(a) ?? 0) - (times.get(b) ?? 0);
  for (const { entries } of series.values()) entries.sort((a, b) => byTime(a.stored, b.stored));
  return {
    runs: runs.sort(byTime),
    series: [...series.values()],
    machines: [...machines.values()],
    unreadable,
  };
}
