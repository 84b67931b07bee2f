// A launcher stops its ranks, unless it is killed itself. So each trial's processes carry a mark in
// their environment, by which any that outlive it on this machine can be found.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { readIfThere } from '../machine/cgroup.ts';

const ATTEMPTS = 100;

/** An entry for the environment. */
export type Mark = Record<string, string>;

export const TRIAL_KEY = 'BENCH_TRIAL';

export function newMark(key = TRIAL_KEY): Mark {
  return { [key]: randomUUID() };
}

/** Of all live processes, on a system that has /proc. */
export function processIds(): string[] {
  return existsSync('/proc/self') ? readdirSync('/proc').filter((name) => /^\d+$/.test(name)) : [];
}

export function hasMark(id: string, mark: Mark): boolean {
  return (
    readIfThere(`/proc/${id}/environ`)?.includes(Object.entries(mark).flat().join('=')) ?? false
  );
}

function marked(mark: Mark): number[] {
  return processIds()
    .filter((id) => hasMark(id, mark))
    .map(Number)
    .filter((id) => id !== process.pid);
}

/** Returns when no other process with the mark is left, which would spoil the next measurement. */
export async function killDescendants(mark: Mark): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const left = marked(mark);
    if (left.length === 0) return;
    for (const id of left) {
      try {
        process.kill(id, 'SIGKILL');
      } catch {
        // It has just ended by itself.
      }
    }
    await setTimeout(20);
  }
}
