// What is compared. Each subject gives the arguments of `bench compare` for an unchanged head, and for
// one that does a known share more work.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execaSync } from 'execa';
import { stringify } from 'yaml';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

function replaced(text, old, replacement) {
  if (!text.includes(old)) throw new Error(`The benchmark is out of date: "${old}" is gone.`);
  return text.replace(old, () => replacement);
}

/** Three solver files that differ in their steps alone. */
function programs(cwd, steps, more, solverFile) {
  const counts = { base: steps, same: steps, slower: Math.round(steps * (1 + more)) };
  for (const [name, count] of Object.entries(counts))
    writeFileSync(join(cwd, `${name}.yaml`), stringify({ name, ...solverFile(String(count)) }));
  return { counts, sides: (head) => ['--solvers', 'base.yaml', `${head}.yaml`] };
}

export function serialProgram(cwd) {
  const source = fileURLToPath(new URL('chain.c', import.meta.url));
  execaSync('cc', ['-O2', '-o', 'chain', source, '-lm'], { cwd });
  const times = [1, 2, 3].map(() => execaSync('./chain', ['500'], { cwd }).durationMs);
  // In fifties, so that 2% more is a whole number.
  const steps = 50 * Math.round((10 * 1000) / Math.min(...times));
  const made = programs(cwd, steps, 0.02, (count) => ({ command: ['./chain', count] }));
  return { ...made, more: 0.02, flags: ['--min-change', '1%'] };
}

export function lammps(cwd) {
  const deck = readFileSync(join(ROOT, 'suites/examples/melt/in.melt'), 'utf8');
  writeFileSync(join(cwd, 'in.melt'), replaced(deck, 'run             250', 'run ${steps}'));
  const values = (steps) => Object.entries({ nx: '10', length: '10', skin: '0.3', steps });
  const made = programs(cwd, 250, 0.04, (steps) => ({
    command: ['lmp', '-in', 'in.melt', ...values(steps).flatMap((pair) => ['-var', ...pair])],
    ...{ parallel: 'ranks', files: ['in.melt'] },
    read: { seconds: { pattern: 'Loop time of (\\S+)' } },
  }));
  return { ...made, more: 0.04, flags: ['--workers', '2', '--min-change', '2%'] };
}

const STEPS = 300;
const LOOP_START = 'const blocks = new BlockTimes();';
/** It times some steps more, and then starts again, so that its physics stays the same. */
const MORE_STEPS = `if (context.onLoop) {
  for (const extra = new Clock(endTime); extra.steps < ${0.04 * STEPS}; ) await simulation.step(extra);
  await meter.without(() => (simulation = new simulation.constructor(simulation.worker)).start());
}`;

/** A repository of two commits of this very bench, as it is built. */
export function builtInSolver(folder) {
  const cwd = join(folder, 'repository');
  mkdirSync(cwd);
  for (const name of ['package.json', 'dist', 'suites', 'baselines'])
    cpSync(join(ROOT, name), join(cwd, name), { recursive: true });
  const identity = ['-c', 'user.name=bench', '-c', 'user.email=bench@invalid'];
  const git = (...words) => execaSync('git', [...identity, ...words], { cwd });
  git('init');
  git('add', '--all');
  git('commit', '--message', 'As it is');
  const bundle = join(cwd, 'dist/bundles/thread.cjs');
  writeFileSync(
    bundle,
    replaced(readFileSync(bundle, 'utf8'), LOOP_START, LOOP_START + MORE_STEPS),
  );
  git('commit', '--all', '--message', 'Do more work');
  return {
    ...{ cwd, more: 0.04, env: { MODULES: join(ROOT, 'node_modules') } },
    sides: (head) => ['--commits', 'HEAD~1', head === 'same' ? 'HEAD~1' : 'HEAD'],
    flags: [
      ...['--build', 'ln -s "$MODULES" node_modules', '--min-change', '2%', '--workers', '2'],
      ...['--case', 'taylor-bar', '--size', 'small', '--solver', 'domain-decomposition'],
      ...['--steps', String(STEPS)],
    ],
  };
}
