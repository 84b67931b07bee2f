import { join } from 'node:path';
import { render } from '../../reports/index.ts';
import type { RunRecord } from '../../reports/record/schema.ts';
import { printable } from '../../reports/text.ts';
import { InputError } from '../input/input-error.ts';
import { EXIT } from './exit-codes.ts';
import { prepare } from '../workflows/run/prepare.ts';
import { Progress } from '../schedule/progress.ts';
import { type Unfinished, unfinishedRun } from '../workflows/run/resume.ts';
import { runSuite } from '../workflows/run/run-suite.ts';
import { exitCodeOfSignal, stopOnSignals } from './signals.ts';
import { writableCopies, writeWhole } from '../store/files.ts';
import { recordText } from '../store/run-folder.ts';
import { type RunFlags, readFlags } from '../plan/flags.ts';

function exitCodeOf({ points, checks }: RunRecord): number {
  if (points.some(({ status }) => status !== 'ok')) return EXIT.trialFailed;
  return checks.some(({ verdict }) => verdict === 'fail') ? EXIT.checkFailed : EXIT.ok;
}

/** A bare `--resume` takes its flags from the run that it resumes. */
function flagsToPlan(flags: RunFlags, earlier: Unfinished | undefined): RunFlags {
  if (flags.resume === undefined || flags.suite !== undefined || flags.case) return flags;
  if (earlier) return earlier.resume.flags;
  const where = flags.resume === true ? flags.out : flags.resume;
  throw new InputError(`There is nothing to resume: ${where} does not end with an unfinished run.`);
}

export async function run(flags: RunFlags): Promise<number> {
  const earlier = flags.resume === undefined ? undefined : unfinishedRun(flags);
  const planned = flagsToPlan(flags, earlier);
  const prepared = await prepare(readFlags(planned));
  for (const warning of prepared.plan.warnings) console.error(printable(`Warning: ${warning}`));
  if (flags.dryRun) {
    (await import('./dry-run.ts')).showPlan(prepared.plan, flags);
    return EXIT.ok;
  }
  const copies = writableCopies(flags, ['junit', 'markdown']);

  const stop = stopOnSignals();
  const running = { flags: planned, out: flags.out, earlier, progress: new Progress(), stop };
  const { record, folder } = await runSuite(prepared, running);
  for (const [format, path] of copies) writeWhole(path, await render(record, format));
  const series = prepared.plan.snapshots
    ? `Snapshots: ${join(folder.path, 'snapshots', '*', 'series.pvd')}\n`
    : '';
  const places = `Record: ${folder.recordPath}\nReport: ${folder.reportPath}\n${series}`;
  const hint = record.trialsLeft > 0 ? 'To finish it, add --resume to the same command.\n' : '';
  const summary = `\n${await render(record, 'text')}\n${places}${hint}`;
  process.stdout.write(flags.json ? recordText(record) : summary);
  if (flags.json) process.stderr.write(summary);
  return stop.aborted ? exitCodeOfSignal(stop) : exitCodeOf(record);
}
