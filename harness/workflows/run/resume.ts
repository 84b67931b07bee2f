// An unfinished record carries its flags and its raw results, so that a later run can take them over.
import { existsSync } from 'node:fs';
import { pointKey } from '../../../reports/record/point-key.ts';
import type { RunRecord } from '../../../reports/record/schema.ts';
import { InputError, listed } from '../../input/input-error.ts';
import { VERSION } from '../../machine/version.ts';
import { identityOf } from '../../model/runner.ts';
import type { RunFlags } from '../../plan/flags.ts';
import type { PlannedPoint } from '../../plan/plan.ts';
import type { PointResults, RunResults } from '../../schedule/results.ts';
import { readRecord, recordPath } from '../../store/read.ts';
import { RECORD_FILE } from '../../store/run-folder.ts';
import type { Prepared } from './prepare.ts';
import { type Sample, resultOfSample } from './resume-migration.ts';

interface Resumable {
  flags: RunFlags;
  points: (Partial<Omit<PointResults, 'point'>> & {
    name: string;
    /** The digest of all that must not change, the program included. */
    inputs: string;
    /** That of its case and deck alone. Earlier releases did not store it. */
    deck?: string;
    samples?: Sample[];
  })[];
}

export type Unfinished = RunRecord & { resume: Resumable };

export function resumableOf(flags: RunFlags, { points }: RunResults): Resumable {
  return {
    flags,
    points: points.map(({ point, ...got }) => ({
      name: pointKey(identityOf(point)),
      inputs: point.job.resumeDigest(),
      deck: point.job.provenance().inputs,
      ...got,
    })),
  };
}

/** The run that `--resume` means: the one named, or the store's latest. Undefined if that is finished. */
export function unfinishedRun({ resume, out }: RunFlags): Unfinished | undefined {
  const path = recordPath(typeof resume === 'string' ? resume : out);
  if (resume === true && !(path.endsWith(RECORD_FILE) && existsSync(path))) return undefined;
  const record = readRecord(path);
  if (record.trialsLeft === 0) return undefined;
  if (!Array.isArray((record.resume as Partial<Resumable> | undefined)?.points))
    throw new InputError(`${path} cannot be resumed: it does not hold its trials’ results.`);
  return record as Unfinished;
}

/** The flags that say what to measure. A bare `--resume` takes them from the run that it resumes. */
const PLAN_FLAGS = [
  ...(['size', 'workers', 'scaling', 'repeats', 'steps', 'set', 'sweep', 'snapshots'] as const),
  ...(['precision', 'budget', 'reference', 'build', 'slice'] as const),
  ...(['launcher', 'launcherArgs', 'latency', 'bandwidth', 'baselines', 'timeout'] as const),
];

/** A warning of those that were given, and that the resumed run overrides. */
export function ignoredFlags(given: RunFlags, used: RunFlags): string[] {
  const names = PLAN_FLAGS.filter((key) => key !== 'launcher' || given.launcher !== 'local')
    .filter((key) => given[key] !== undefined && String(given[key]) !== String(used[key]))
    .map((key) => `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`);
  return names.length > 0
    ? [
        `${listed(names, 'and')} ${names.length > 1 ? 'are' : 'is'} ignored: a bare --resume keeps the flags of the run that it finishes. For other flags, start anew without --resume.`,
      ]
    : [];
}

/** Refuses to mix results that do not belong together. */
export function resumedResults(
  earlier: Unfinished,
  { plan, machine, commit }: Prepared,
): RunResults<PlannedPoint> {
  const held = new Map(earlier.resume.points.map((point) => [point.name, point]));
  const heldOf = (point: PlannedPoint): Resumable['points'][number] | undefined =>
    held.get(pointKey(identityOf(point)));
  const obstacle = [
    earlier.machine.id !== machine.id && 'on another kind of machine',
    earlier.commit !== commit && `at another commit, ${earlier.commit?.slice(0, 12) ?? 'none'}`,
    earlier.benchVersion !== VERSION && 'by another version of bench',
    (held.size !== plan.points.length || !plan.points.every(heldOf)) && 'of other points',
    ...plan.points.map((point) => {
      const { inputs, deck } = heldOf(point) ?? {};
      if (deck !== undefined && deck !== point.job.provenance().inputs)
        return 'with other inputs: a case, a deck or a parameter has changed';
      if (inputs === point.job.resumeDigest()) return false;
      return deck === undefined
        ? 'with other inputs or programs'
        : `with another program: the solver file of ${point.runner.name} has changed, or a file that it names was written anew`;
    }),
  ].find(Boolean);
  if (obstacle)
    throw new InputError(
      `Run ${earlier.id} cannot be resumed: it was made ${obstacle}. Start anew without --resume.`,
    );
  return {
    trialsLeft: 0,
    calibration: earlier.calibration?.seconds ?? [],
    points: plan.points.map((point) => {
      const { samples = [], kernels, failure, results, passes } = heldOf(point) ?? {};
      return { point, results: results ?? samples.map(resultOfSample), passes, kernels, failure };
    }),
  };
}
