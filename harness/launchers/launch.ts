import { createInterface } from 'node:readline';
import { execa } from 'execa';
import type { Failure } from '../../solvers/failures.ts';
import { LIMITS } from '../input/limits.ts';
import type { Slices, TrialContext } from '../model/runner.ts';
import type { Outcome, Pass } from '../model/trial-result.ts';
import { processStatus } from '../store/process-status.ts';
import { WriteError } from '../store/write-error.ts';
import { describeExit } from './describe-exit.ts';
import { killDescendants, processIds, signalIfThere } from './kill-descendants.ts';
import type { Command } from './launchers.ts';
import { newMark, withMarkedLimit } from './mark.ts';
import { decode } from './protocol.ts';

/** How much of what a trial printed is kept, to explain its death. */
const TAIL_CHARACTERS = 4000;

export interface Supervision extends Pick<TrialContext, 'timeout' | 'stop' | 'onProgress'> {
  slices?: Pick<Slices, 'waitAt'>;
  onPass?: (pass: Pass) => void;
  /** Whether it starts processes of its own, which must then be looked for when it ends. */
  startsChildren: boolean;
}

/** A sliced trial runs for half of the time, and then waits for the other. */
function allowed(timeout: number, slices: Supervision['slices']): number {
  return slices ? Math.min(3 * timeout, LIMITS.timeout) : timeout;
}

/**
 * Hands a request to processes of its own, which are gone when this returns. Undefined if it was stopped.
 * Throws a WriteError if they could not write their files.
 */
export function launch(
  command: Command,
  request: object,
  supervision: Supervision,
): Promise<Outcome | undefined> {
  return launchFor<Outcome>(command, request, supervision);
}

/** As `launch`, for processes that give another answer than a trial's. */
export async function launchFor<Answer extends object>(
  { words, env }: Command,
  request: object,
  supervision: Supervision,
): Promise<Answer | { failure: Failure } | undefined> {
  const { startsChildren, timeout, stop, slices } = supervision;
  const mark = newMark();
  const [file = '', ...args] = startsChildren ? withMarkedLimit(words, mark) : words;
  const child = execa(file, args, {
    env: { ...env, [mark.key]: mark.value },
    // In a group of its own, Ctrl-C does not reach it: bench stops it, and so knows that it was no crash.
    detached: process.platform !== 'win32',
    timeout: timeout === undefined ? undefined : Math.ceil(1000 * allowed(timeout, slices)),
    cancelSignal: stop,
    forceKillAfterDelay: 3000,
    buffer: false,
    reject: false,
  });
  const leader = startsChildren && child.pid !== undefined ? processStatus(child.pid) : undefined;
  child.stdin.on('error', () => undefined).write(`${JSON.stringify(request)}\n`);

  let outcome: Answer | undefined;
  let cannotWrite: string | undefined;
  let log = '';
  const keep = (text: string): string => (log = (log + text).slice(-TAIL_CHARACTERS));
  child.stderr.on('data', (chunk: Buffer) => keep(chunk.toString()));
  createInterface({ input: child.stdout }).on('line', (line) => {
    const message = decode<Answer>(line);
    if (!message) keep(`${line}\n`);
    else if ('progress' in message) supervision.onProgress(message.progress);
    else if ('pass' in message) supervision.onPass?.(message.pass);
    else if ('edge' in message)
      void slices
        ?.waitAt(message.edge, {
          id: child.pid ?? NaN,
          mark,
          time: message.time,
          threads: message.threads,
        })
        .then((pauses) => {
          child.stdin.write(`${JSON.stringify(pauses)}\n`);
        });
    else if ('cannotWrite' in message) cannotWrite ??= message.cannotWrite;
    else outcome ??= message;
  });

  // Processes that are left hold the pipes open, and so would keep the trial from ending.
  const swept = new Promise((resolve) => child.once('exit', resolve).once('error', resolve)).then(
    async () => {
      if (!startsChildren || child.pid === undefined) return;
      // Without /proc, the process group is all that can be found.
      if (processIds().length === 0) signalIfThere(-child.pid, 'SIGKILL');
      await killDescendants({ mark, leader });
    },
  );
  const [ending] = await Promise.all([child, swept]);
  if (cannotWrite !== undefined) throw new WriteError(cannotWrite);
  if (outcome !== undefined || stop.aborted) return outcome;
  if (ending.timedOut) {
    const reason = `The trial did not finish in ${timeout ?? ''} s. Allow more with --timeout, or run fewer --steps.`;
    return { failure: { status: 'timeout', reason } };
  }
  return { failure: { status: 'failed', reason: describeExit(ending, log) } };
}
