// A user's project, run through the library in the test's own process.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { runSuite } from '../index.ts';
import { scratch } from './files.ts';

/** `solver` becomes mine.yaml, with `script` as its command. The project is the working folder until the test ends. */
export function project({ script, ...solver }, files = {}) {
  const text = stringify({ name: 'mine', command: ['sh', '-c', script], ...solver });
  const [cwd, before] = [scratch({ 'mine.yaml': text, ...files }), process.cwd()];
  process.chdir(cwd);
  onTestFinished(() => process.chdir(before));
  return {
    cwd,
    run: (options = {}) => runSuite({ solvers: ['mine.yaml'], repeats: 1, ...options }),
    write: (name, content) => writeFileSync(join(cwd, name), content),
    logOf: ({ id, points }, n = 0) =>
      readFileSync(join(cwd, 'bench-results/runs', id, points[n].folder, '1/output.log'), 'utf8'),
  };
}

/** Readings of `name=value` for each of these names. */
export function readings(...names) {
  return Object.fromEntries(names.map((name) => [name, { pattern: `\\b${name}=(\\S+)` }]));
}

export function verdictsOf({ checks }) {
  return checks.map(({ metric, verdict }) => `${metric} ${verdict}`);
}
