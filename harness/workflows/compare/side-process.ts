// The entry point of one side of a comparison. It plans a run in its working folder, and then runs
// single trials on request, until the comparison hangs up.
import { InputError } from '../../input/input-error.ts';
import { readFlags } from '../../plan/flags.ts';
import { noResults, perform } from '../../schedule/execute.ts';
import { nameOf } from '../run/points.ts';
import { prepare } from '../run/prepare.ts';
import { buildRecord } from '../run/record.ts';
import type { Reply, Request } from './side-protocol.ts';

type Server = (request: Request) => Promise<Reply>;

const stop = new AbortController();
process.on('disconnect', () => {
  stop.abort();
});

let serve: Server = async (first) => {
  if (!('plan' in first)) throw new Error('A side needs its plan first.');
  const { plan, setting } = await prepare(readFlags(first.plan));
  const points = new Map(plan.points.map((point) => [nameOf(point, !first.acrossSolvers), point]));
  const conditions = {
    timeout: plan.timeout,
    stop: stop.signal,
    folder: first.folder,
    onProgress: () => undefined,
  };
  let [results, startedAt] = [noResults(plan), new Date()];

  serve = async (request) => {
    if ('record' in request) {
      const record = buildRecord({ id: request.record, startedAt, ...setting }, plan, results);
      [results, startedAt] = [noResults(plan), new Date()];
      return record;
    }
    const point = 'trial' in request && points.get(request.trial);
    if (!point) throw new Error('A side was asked for a point that it has not.');
    const outcome = await perform({ kind: 'solve', point }, results, conditions);
    return { finished: outcome !== undefined && 'sample' in outcome };
  };
  return { points: [...points.keys()], repeats: plan.repeats };
};

process.on('message', (request: Request) => {
  void serve(request)
    .catch((error: unknown) => {
      if (error instanceof InputError) return { refusal: error.message };
      throw error;
    })
    .then((reply) => process.connected && process.send?.(reply));
});
