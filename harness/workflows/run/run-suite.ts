// A whole run, for the command and the library alike: plan it, build it, run it and store it.
import { resolve } from 'node:path';
import { counted } from '../../../reports/format.ts';
import { render } from '../../../reports/index.ts';
import type { RunRecord } from '../../../reports/record/schema.ts';
import { InputError } from '../../input/input-error.ts';
import { type RunFlags, namesWork } from '../../plan/flags.ts';
import type { PlannedPoint } from '../../plan/plan.ts';
import { type ProgressListener, execute } from '../../schedule/execute.ts';
import { type RunResults, noResults } from '../../schedule/results.ts';
import { writeWhole } from '../../store/files.ts';
import { writableCopies } from '../../store/output-flags.ts';
import { RunFolder } from '../../store/run-folder.ts';
import { ScratchFolder } from '../../store/scratch-folder.ts';
import { type Reference, chooseReference } from '../reference/choose.ts';
import { type Prepared, buildAll, prepare } from './prepare.ts';
import { buildRecord } from './record.ts';
import {
  type Unfinished,
  ignoredFlags,
  resumableOf,
  resumedResults,
  unfinishedRun,
} from './resume.ts';
import { deleteCompared, keptFiles } from './stored-arrays.ts';

export interface PlannedRun {
  /** As they were given. */
  flags: RunFlags;
  /** Those that made the plan: a bare `--resume` takes them from the run that it resumes. */
  planFlags: RunFlags;
  prepared: Prepared;
  earlier: Unfinished | undefined;
  reference: Reference | undefined;
}

interface FinishedRun {
  record: RunRecord;
  folder: RunFolder;
}

export async function planRun(flags: RunFlags): Promise<PlannedRun> {
  const earlier = flags.resume === undefined ? undefined : unfinishedRun(flags);
  const planFlags = flags.resume === undefined || namesWork(flags) ? flags : earlier?.resume.flags;
  if (!planFlags) {
    const where = typeof flags.resume === 'string' ? flags.resume : flags.out;
    throw new InputError(
      `There is nothing to resume: ${where} does not end with an unfinished run.`,
    );
  }
  const prepared = await prepare(planFlags);
  const ignored = ignoredFlags(flags, planFlags);
  prepared.plan.warnings.push(...ignored);
  prepared.plan.notes.push(...ignored);
  const reference = await chooseReference({ ...planFlags, out: flags.out }, prepared.plan.suite);
  if (reference && flags.dryRun)
    prepared.plan.notes.push(`Each point is then timed against ${reference.commit.slice(0, 12)}.`);
  return { flags, planFlags, earlier, prepared, reference };
}

async function runTrials(
  { flags, planFlags, prepared, earlier, reference }: PlannedRun,
  progress: ProgressListener,
  stop: AbortSignal,
): Promise<FinishedRun> {
  const { plan } = prepared;
  const start = earlier ? resumedResults(earlier, prepared) : noResults(plan.points);
  if (earlier)
    progress.say(
      `Resuming run ${earlier.id}, which stopped with ${counted(earlier.trialsLeft, 'trial')} left.`,
    );
  const startedAt = new Date();
  const folder = new RunFolder(flags.out, startedAt);
  const save = (run: RunResults<PlannedPoint>): RunRecord => {
    const record = {
      ...buildRecord({ id: folder.id, startedAt, folder: resolve(folder.path) }, prepared, run),
      resumes: earlier?.id,
    };
    folder.saveRecord({
      ...record,
      resume: run.trialsLeft > 0 ? resumableOf(planFlags, run) : undefined,
    });
    deleteCompared(run, run.trialsLeft > 0 ? 'first trials' : keptFiles(run));
    return record;
  };
  let record = save(await execute(plan, start, progress, { stop, folder: folder.path }, save));
  if (reference && record.trialsLeft === 0) {
    const context = { flags: planFlags, stop, say: progress.say.bind(progress) };
    const { withRatios } = await import('../reference/ratios.ts');
    record = await withRatios(record, reference, context).catch((error: unknown) => {
      if (stop.aborted) return record;
      throw error;
    });
    folder.saveRecord(record);
  }
  folder.saveReport(await render(record, 'html'));
  return { record, folder };
}

/** If it is stopped, what was measured is still written. */
export async function runPlanned(
  planned: PlannedRun,
  progress: ProgressListener,
  stop: AbortSignal,
): Promise<FinishedRun> {
  const { flags, prepared } = planned;
  const copies = writableCopies(flags, ['junit', 'markdown'], { inputs: planned.planFlags });
  const scratch = new ScratchFolder(flags.out);
  try {
    await buildAll(prepared.plan, {
      scratch: () => scratch.open(),
      store: flags.out,
      stop,
      say: progress.say.bind(progress),
    });
    const finished = await runTrials(planned, progress, stop);
    for (const [format, path] of copies) writeWhole(path, await render(finished.record, format));
    return finished;
  } finally {
    scratch.remove();
  }
}
