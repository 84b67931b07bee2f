// Runs a program that bench did not write, and leaves none of its processes behind.
import { closeSync, fstatSync, ftruncateSync, openSync, readSync } from 'node:fs';
import { execa } from 'execa';
import { LIMITS } from '../input/limits.ts';
import { TreeMemory } from './tree-memory.ts';
import { killDescendants, newMark } from './kill-descendants.ts';

const TAIL = { bytes: 4000, lines: 12 };
/** What Open MPI adds when a rank fails. It would push the rank's own last lines out of view. */
const MPI_NOTICES =
  /^-{70,}\n(?:Primary job|mpirun detected that|prterun detected that)[^]*?\n-{70,}$\n?/gm;
/** It is watched closely at first, so that a short run gets a value, and then at a cost of under 1%. */
const WATCH_MS = { first: 2, last: 100, share: 0.05 };

export interface Invocation {
  command: readonly string[];
  shell?: boolean;
  cwd: string;
  env?: Record<string, string>;
  /** All that it prints is added to this file, straight from the program. */
  log: string;
  stop?: AbortSignal;
}

export interface Ended {
  /** What went wrong, in words that follow the program's name. */
  problem: string | undefined;
  seconds: number;
  /** 0 if it could not be had. */
  peakBytes: number;
}

export function tailOf(log: string): string {
  const file = openSync(log, 'a+');
  const end = Buffer.alloc(TAIL.bytes);
  const length = readSync(file, end, 0, end.length, Math.max(0, fstatSync(file).size - end.length));
  closeSync(file);
  return end
    .toString('utf8', 0, length)
    .replace(MPI_NOTICES, '')
    .trimEnd()
    .split(/\r\n?|\n/)
    .slice(-TAIL.lines)
    .join('\n');
}

export async function runProgram({
  command,
  shell,
  cwd,
  env,
  log,
  stop,
}: Invocation): Promise<Ended> {
  const [file = '', ...args] = command;
  const [output, mark] = [openSync(log, 'a'), newMark('BENCH_PROGRAM')];
  // execa's types know only the standard descriptors.
  const stdio = ['ignore', output as 1, output as 2] as const;
  const options = {
    cwd,
    shell,
    env: { ...env, ...mark },
    stdio,
    reject: false,
    cancelSignal: stop,
  };
  const child = execa(file, args, { ...options, forceKillAfterDelay: 3000 });
  const start = performance.now();
  const memory = new TreeMemory(child.pid ?? NaN, mark);
  const isFlood = (): boolean => fstatSync(output).size > LIMITS.dataBytes;
  let timer: NodeJS.Timeout | undefined;
  (function watch(): void {
    memory.sample();
    if (isFlood()) void killDescendants(mark).then(() => child.kill('SIGKILL'));
    const pause = Math.max(WATCH_MS.first, WATCH_MS.share * (performance.now() - start));
    timer = setTimeout(watch, Math.min(WATCH_MS.last, pause));
  })();

  const { failed, signal, exitCode, code } = await child;
  const seconds = (performance.now() - start) / 1000;
  clearTimeout(timer);
  await killDescendants(mark);
  const flooded = isFlood();
  if (flooded) ftruncateSync(output, 2 ** 20);
  closeSync(output);
  const problem = [
    flooded &&
      `printed more than ${LIMITS.dataBytes / 2 ** 20} MiB, and was stopped. The first MiB is kept`,
    signal && `was killed by ${signal}`,
    exitCode && `exited with code ${exitCode}`,
    failed && `did not start (${code ?? 'stopped'})`,
  ].find((words) => typeof words === 'string');
  return { problem, seconds, peakBytes: memory.peakBytes };
}
