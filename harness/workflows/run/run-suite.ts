import { render } from '../../../reports/index.ts';
import type { RunRecord } from '../../../reports/record/schema.ts';
import type { RunFlags } from '../../plan/flags.ts';
import { RunFolder } from '../../store/run-folder.ts';
import { type Results, type ProgressListener, execute, noResults } from '../../schedule/execute.ts';
import type { Prepared } from './prepare.ts';
import { buildRecord } from './record.ts';
import { type Unfinished, resumableOf, resumedResults } from './resume.ts';

interface Running {
  /** Those that made the plan. */
  flags: RunFlags;
  out: string;
  earlier?: Unfinished;
  progress: ProgressListener;
  stop: AbortSignal;
}

/** Runs a plan into the store. If it is stopped, what was measured is still written. */
export async function runSuite(
  { plan, setting }: Prepared,
  { flags, out, earlier, progress, stop }: Running,
): Promise<{ record: RunRecord; folder: RunFolder }> {
  const start = earlier ? resumedResults(earlier, plan, setting) : noResults(plan);
  const startedAt = new Date();
  const folder = new RunFolder(out, startedAt);
  const save = (results: Results): RunRecord => {
    const built = buildRecord({ id: folder.id, startedAt, ...setting }, plan, results);
    const record = { ...built, resumes: earlier?.id };
    const resume = results.trialsLeft > 0 ? resumableOf(flags, results) : undefined;
    folder.saveRecord({ ...record, resume });
    return record;
  };
  const record = save(await execute(plan, start, progress, { stop, folder: folder.path }, save));
  folder.saveReport(await render(record, 'html'));
  return { record, folder };
}
