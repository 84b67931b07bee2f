// The entry point of one side of a comparison. It plans and builds a run in its working folder, and
// then runs single trials on request, until the comparison hangs up.
import { rmSync } from 'node:fs';
import { pointKey } from '../../../reports/record/point-key.ts';
import { printable } from '../../../reports/text.ts';
import { InputError } from '../../input/input-error.ts';
import { identityOf } from '../../model/runner.ts';
import { noResults, perform } from '../../schedule/execute.ts';
import { ScratchFolder } from '../../store/scratch-folder.ts';
import { buildAll, prepare } from '../run/prepare.ts';
import { buildRecord } from '../run/record.ts';
import type { Reply, Request } from './side-protocol.ts';
import { deleteCompared, keptFiles } from '../run/stored-arrays.ts';

type Server = (request: Request) => Promise<Reply>;

const stop = new AbortController();
process.on('disconnect', () => {
  stop.abort();
});

let serve: Server = async (first) => {
  if (!('plan' in first)) throw new Error('A side needs its plan first.');
  const prepared = await prepare(first.plan);
  const { plan } = prepared;
  const scratch = new ScratchFolder(first.folder);
  // The whole particles of the last record, which the comparison reads.
  let kept = new Set<string>();
  const release = (): void => {
    for (const file of kept) rmSync(file, { force: true });
    kept = new Set();
  };
  process.on('exit', () => {
    release();
    scratch.remove();
  });
  await buildAll(plan, {
    ...{ scratch: () => scratch.open(), store: first.folder, stop: stop.signal },
    say: (line) => process.stderr.write(`${printable(line)}\n`),
  });
  const points = new Map(
    plan.points.map((point) => [pointKey(identityOf(point), !first.acrossSolvers), point]),
  );
  const context = {
    ...{ timeout: plan.timeout, snapshots: undefined, stop: stop.signal, folder: first.folder },
    onProgress: () => undefined,
  };
  let [run, startedAt] = [noResults(plan.points), new Date()];

  serve = async (request) => {
    if ('record' in request) {
      const record = buildRecord(
        { id: request.record, startedAt, folder: first.folder },
        prepared,
        run,
      );
      kept = keptFiles(run);
      deleteCompared(run, kept);
      [run, startedAt] = [noResults(plan.points), new Date()];
      return record;
    }
    const point = 'trial' in request && points.get(request.trial);
    if (!point) throw new Error('A side was asked for a point that it has not.');
    release();
    const outcome = await perform({ kind: 'solve', point }, run, context);
    if (outcome && 'result' in outcome && (outcome.result.fields ?? outcome.result.timeCurves)) {
      buildRecord({ id: '', startedAt }, prepared, run);
      deleteCompared(run, 'first trials');
    }
    return { finished: outcome !== undefined && 'result' in outcome };
  };
  const programs = Object.fromEntries([...points].map(([key, { job }]) => [key, job.origin?.()]));
  return { points: [...points.keys()], repeats: plan.repeats, programs };
};

process.on('message', (request: Request) => {
  void serve(request)
    .catch((error: unknown) => {
      if (error instanceof InputError || stop.signal.aborted)
        return { refusal: (error as Error).message };
      throw error;
    })
    .then((reply) => process.connected && process.send?.(reply));
});
