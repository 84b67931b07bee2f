// The built command, run as a user runs it.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { readlink } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { execa } from 'execa';
import { built } from '../../solvers/built.ts';

const listOf = (words) => (Array.isArray(words) ? words : words.split(' '));

/** `words` are split at spaces, unless they are a list. */
export function bench(cwd, words, options = {}) {
  return execa(process.execPath, [built('harness/bench.js'), ...listOf(words)], {
    cwd,
    reject: false,
    ...options,
  });
}

export async function benchJson(cwd, words, options) {
  const list = listOf(words);
  const result = await bench(cwd, list.includes('--json') ? list : [...list, '--json'], options);
  if (result.stdout === '') throw new Error(`bench printed no record: ${result.stderr}`);
  return { ...result, record: JSON.parse(result.stdout) };
}

/** The folder of the one run in the default store, its files and its record. */
export function storedRun(cwd) {
  const runs = join(cwd, 'bench-results', 'runs');
  const [id] = existsSync(runs) ? readdirSync(runs) : [];
  const folder = join(runs, id ?? 'none');
  if (!existsSync(join(folder, 'run.json'))) return undefined;
  return {
    folder,
    files: readdirSync(folder).sort(),
    record: JSON.parse(readFileSync(join(folder, 'run.json'), 'utf8')),
  };
}

/** The ids of the live processes that work in a test's own folder. Linux only. */
export async function processesIn(cwd) {
  const ids = readdirSync('/proc').filter((name) => /^\d+$/.test(name));
  const folders = await Promise.all(ids.map((id) => readlink(`/proc/${id}/cwd`).catch(() => '')));
  return ids.filter((_, n) => folders[n] === cwd).map(Number);
}

/** The first truthy result of `probe`. */
export async function until(probe) {
  for (let n = 0; n < 1200; n++) {
    const result = await probe();
    if (result) return result;
    await setTimeout(50);
  }
  throw new Error(`Never came true: ${probe}`);
}
