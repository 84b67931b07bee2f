// An unfinished record carries its flags and its raw samples, so that a later run can take them over.
import { existsSync, statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { inputsDigest } from '../../checks/pins.ts';
import type { RunRecord } from '../../../reports/record/schema.ts';
import { InputError } from '../../input/input-error.ts';
import type { RunFlags } from '../../plan/flags.ts';
import type { Plan, PlannedPoint } from '../../plan/plan.ts';
import { commandsOf } from '../../runners/program/commands.ts';
import { readRecord, recordPath } from '../../store/read.ts';
import { RECORD_FILE } from '../../store/run-folder.ts';
import { VERSION } from '../../machine/version.ts';
import { type PointResult, type Results, noResults } from '../../schedule/execute.ts';
import { externalOf, nameOf } from './points.ts';
import type { Heading } from './record.ts';

interface Resumable {
  flags: RunFlags;
  points: (Omit<PointResult, 'point'> & { name: string; inputs: string })[];
}

export type Unfinished = RunRecord & { resume: Resumable };

/** For a program also its solver file, its templates, and the size and time of the files that it is given. */
function digestOf(point: PlannedPoint): string {
  const external = externalOf(point);
  if (!external) return point.inputs;
  const { before = [], command, after = [], copies } = commandsOf(external, point.task);
  const files = [...before, ...command, ...after, ...Object.values(copies)]
    .filter((path) => isAbsolute(path) && existsSync(path))
    .map((path) => [statSync(path).size, statSync(path).mtimeMs]);
  return inputsDigest({ problem: point.inputs, program: external.program, files });
}

export function resumableOf(flags: RunFlags, { points }: Results): Resumable {
  return {
    flags,
    points: points.map(({ point, ...got }) => ({
      name: nameOf(point),
      inputs: digestOf(point),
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
    throw new InputError(`${path} cannot be resumed: it does not hold its samples.`);
  return record as Unfinished;
}

/** Refuses to mix samples that do not belong together. */
export function resumedResults(
  earlier: Unfinished,
  plan: Plan,
  { machine, commit }: Pick<Heading, 'machine' | 'commit'>,
): Results {
  const results = noResults(plan);
  const held = new Map(earlier.resume.points.map((point) => [point.name, point]));
  const obstacle = [
    earlier.machine.id !== machine.id && 'on another kind of machine',
    earlier.commit !== commit && `at another commit, ${earlier.commit?.slice(0, 12) ?? 'none'}`,
    earlier.benchVersion !== VERSION && 'by another version of bench',
    held.size !== plan.points.length && 'of other points',
    plan.points.some((point) => held.get(nameOf(point))?.inputs !== digestOf(point)) &&
      'of other points, inputs or programs',
  ].find(Boolean);
  if (obstacle)
    throw new InputError(
      `Run ${earlier.id} cannot be resumed: it was made ${obstacle}. Start anew without --resume.`,
    );
  return {
    ...results,
    calibration: earlier.calibration?.seconds ?? [],
    points: results.points.map(({ point }) => {
      const { samples = [], kernels, failure } = held.get(nameOf(point)) ?? {};
      // Runs of the first release call the counts of the start a census.
      const migrated = samples.map((it) => ({ ...it, ...('census' in it && { initial: it.census }) }));
      return { point, samples: migrated as typeof samples, kernels, failure };
    }),
  };
}
