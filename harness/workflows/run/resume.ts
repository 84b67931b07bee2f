// An unfinished record carries its flags and its raw results, so that a later run can take them over.
import { existsSync } from 'node:fs';
import { pointKey } from '../../../reports/record/point-key.ts';
import type { RunRecord } from '../../../reports/record/schema.ts';
import { InputError } from '../../input/input-error.ts';
import { VERSION } from '../../machine/version.ts';
import { identityOf } from '../../model/runner.ts';
import type { RunFlags } from '../../plan/flags.ts';
import type { PlannedPoint } from '../../plan/plan.ts';
import type { PointResults, RunResults } from '../../schedule/execute.ts';
import { readRecord, recordPath } from '../../store/read.ts';
import { RECORD_FILE } from '../../store/run-folder.ts';
import type { Prepared } from './prepare.ts';
import { type Sample, resultOfSample } from './resume-migration.ts';

interface Resumable {
  flags: RunFlags;
  points: (Partial<Omit<PointResults, 'point'>> & {
    name: string;
    inputs: string;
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
    held.size !== plan.points.length && 'of other points',
    plan.points.some((point) => heldOf(point)?.inputs !== point.job.resumeDigest()) &&
      'of other points, inputs or programs',
  ].find(Boolean);
  if (obstacle)
    throw new InputError(
      `Run ${earlier.id} cannot be resumed: it was made ${obstacle}. Start anew without --resume.`,
    );
  return {
    trialsLeft: 0,
    calibration: earlier.calibration?.seconds ?? [],
    points: plan.points.map((point) => {
      const { samples = [], kernels, failure, results } = heldOf(point) ?? {};
      return { point, results: results ?? samples.map(resultOfSample), kernels, failure };
    }),
  };
}
