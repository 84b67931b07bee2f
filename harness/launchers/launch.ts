import { createInterface } from 'node:readline';
import { execa } from 'execa';
import { withLog } from '../runners/program/log.ts';
import { type Launcher, commandFor } from './launchers.ts';
import { describeExit } from './describe-exit.ts';
import { type Job, type Outcome, decode } from './protocol.ts';
import { killDescendants, newMark } from './kill-descendants.ts';

/** How much of a dead trial's last words is kept. */
const TAIL_CHARACTERS = 4000;

export interface Supervision {
  launcher: Launcher;
  /** In seconds. */
  timeout: number | undefined;
  stop: AbortSignal;
  onProgress(fraction: number): void;
}

/** Runs a job in processes of its own, which are gone when this returns. Undefined if it was stopped. */
export async function launch(job: Job, supervision: Supervision): Promise<Outcome | undefined> {
  const { launcher, timeout, stop } = supervision;
  const { file, args, env } = commandFor(launcher, job);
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
  child.stdin.on('error', () => undefined).write(`${JSON.stringify(job)}\n`);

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

  // Survivors hold the pipes open, and so would keep the trial from ending.
  const swept = new Promise((resolve) => child.once('exit', resolve).once('error', resolve)).then(
    () => (launcher.name === 'local' && !job.external ? undefined : killDescendants(mark)),
  );
  const [ending] = await Promise.all([child, swept]);
  if (outcome !== undefined || stop.aborted) return outcome;
  if (ending.timedOut) {
    const reason = `The trial did not finish in ${timeout ?? ''} s. Allow more with --timeout, or run fewer --steps.`;
    return {
      failure: { status: 'timeout', reason: job.external ? withLog(reason, job.folder) : reason },
    };
  }
  return { failure: { status: 'failed', reason: describeExit(ending, log) } };
}
