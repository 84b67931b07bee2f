// The entry point of one side of a comparison. It plans and builds a run in its working folder, and
// then runs single trials on request, until the comparison hangs up.
import { pointKey } from '../../../reports/record/point-key.ts';
import { printable } from '../../../reports/text.ts';
import { InputError } from '../../input/input-error.ts';
import { mapValues } from '../../model/objects.ts';
import { identityOf } from '../../model/runner.ts';
import { ScratchFolder } from '../../store/scratch-folder.ts';
import { buildAll, prepare } from '../run/prepare.ts';
import type { Reply, Request } from './side-protocol.ts';
import { SideTrials } from './side-trials.ts';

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
  const points = new Map(
    plan.points.map((point) => [pointKey(identityOf(point), !first.acrossSolvers), point]),
  );
  const trials = new SideTrials(prepared, points, { folder: first.folder, stop: stop.signal });
  process.on('exit', () => {
    trials.release();
    scratch.remove();
  });
  await buildAll(plan, {
    ...{ scratch: () => scratch.open(), store: first.folder, stop: stop.signal },
    say: (line) => process.stderr.write(`${printable(line)}\n`),
  });

  serve = async (request) => {
    if ('record' in request)
      return trials.record(request.record, request.keep ?? false, request.counted ?? {});
    if ('trial' in request) return trials.start(request.trial, request.shortestPause);
    if (!('goOn' in request)) return trials.follow();
    trials.goOn(request.goOn);
    return { going: true };
  };
  const jobs = Object.fromEntries([...points].map(([key, { job }]) => [key, job]));
  return {
    points: [...points.keys()],
    repeats: plan.repeats,
    programs: mapValues(jobs, (job) => job.origin?.()),
    jobs: mapValues(jobs, ({ resources: { workers }, isRemote, oversubscribed }) => ({
      ...{ workers, isRemote, oversubscribed },
    })),
  };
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
