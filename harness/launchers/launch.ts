import { createInterface } from 'node:readline';
import { execa } from 'execa';
import type { TrialContext } from '../model/runner.ts';
import type { Outcome } from '../model/trial-result.ts';
import { describeExit } from './describe-exit.ts';
import { killDescendants, newMark } from './kill-descendants.ts';
import type { Command } from './launchers.ts';
import { decode } from './protocol.ts';

/** How much of what a trial printed is kept, to explain its death. */
const TAIL_CHARACTERS = 4000;

export interface Supervision extends Pick<TrialContext, 'timeout' | 'stop' | 'onProgress'> {
  /** Whether it starts processes of its own, which must then be looked for when it ends. */
  startsChildren: boolean;
}

/** Hands a request to processes of its own, which are gone when this returns. Undefined if it was stopped. */
export async function launch(
  { words: [file = '', ...args], env }: Command,
  request: object,
  supervision: Supervision,
): Promise<Outcome | undefined> {
  const { startsChildren, timeout, stop } = supervision;
  const mark = newMark();
  const child = execa(file, args, {
    env: { ...env, ...mark },
    // In a group of its own, Ctrl-C does not reach it: bench stops it, and so knows that it was no crash.
    detached: process.platform !== 'win32',
    timeout: timeout === undefined ? undefined : Math.ceil(timeout * 1000),
    cancelSignal: stop,
    forceKillAfterDelay: 3000,
    buffer: false,
    reject: false,
  });
  child.stdin.on('error', () => undefined).write(`${JSON.stringify(request)}\n`);

  let outcome: Outcome | undefined;
  let log = '';
  const keep = (text: string): string => (log = (log + text).slice(-TAIL_CHARACTERS));
  child.stderr.on('data', (chunk: Buffer) => keep(chunk.toString()));
  createInterface({ input: child.stdout }).on('line', (line) => {
    const message = decode(line);
    if (!message) keep(`${line}\n`);
    else if ('progress' in message) supervision.onProgress(message.progress);
    else outcome ??= message;
  });

  // Processes that are left hold the pipes open, and so would keep the trial from ending.
  const swept = new Promise((resolve) => child.once('exit', resolve).once('error', resolve)).then(
    () => (startsChildren ? killDescendants(mark) : undefined),
  );
  const [ending] = await Promise.all([child, swept]);
  if (outcome !== undefined || stop.aborted) return outcome;
  if (ending.timedOut) {
    const reason = `The trial did not finish in ${timeout ?? ''} s. Allow more with --timeout, or run fewer --steps.`;
    return { failure: { status: 'timeout', reason } };
  }
  return { failure: { status: 'failed', reason: describeExit(ending, log) } };
}
