// Solver files and commands that would otherwise measure something else than their author meant.
import { expect, test } from 'vitest';
import { project, readings } from '../../testing/project.ts';
import { defaultResources } from './resources.ts';
import { defineProgram } from './solver-file.ts';

const planOf = (solver, options = {}, files = {}) =>
  project({ script: 'true', read: readings('err'), ...solver }, files).run({
    dryRun: true,
    ...options,
  });
const checked = (when) => ({ checks: [{ metric: 'err', below: 1, when }] });

test('a weak study whose sizes round to the same has no efficiency', async () => {
  const { run } = project({
    ...{ script: 'echo seconds=1 {len} {threads}', parallel: 'threads', read: readings('seconds') },
    ...{ parameters: { n: 1 }, derived: { edge: 'cbrt(scale)', len: 'round(n * edge)' } },
  });
  const { points, notes } = await run({ scaling: 'weak', workers: [1, 2, 8] });
  expect(points.map(({ efficiency }) => efficiency)).toEqual([1, null, 1]);
  expect(notes.join()).toContain('did not grow: len is 1 on 2 workers as on 1');
});

test.each([
  [checked({ scaling: 'Strong' }), /mine.yaml:\d+: checks\[0\].when.scaling .*mean strong\?/],
  [checked({ workers: '1x2' }), 'Write ranks: 1, threads: 2.'],
  [checked({ threads: [1, 0] }), 'can never be "0"'],
  [checked({ size: 'smal' }), /mine.yaml:\d+: checks\[0\].when.size .*mean small\?/],
  [checked({ case: 'foo' }), 'when.case is "foo", which matches no case'],
  [{ parallel: 'threads', allowed: { ranks: 'cubes' } }, 'allowed.ranks does not apply'],
  [{ command: ['OMP_NUM_THREADS=2', 'true'] }, 'Put env before it'],
])('%j is refused', async (solver, message) => {
  await expect(planOf(solver)).rejects.toThrow(message);
});

test('a check may wait for a case of the project that is not in the run', async () => {
  const files = { 'cases/big.yaml': 'name: big\nparameters: { n: 1 }\nsizes: { vast: { n: 2 } }' };
  const { points } = await planOf(checked({ case: 'big', size: 'vast' }), {}, files);
  expect(points).toHaveLength(1);
});

test('threads that env would override are refused, unless the program is told them', async () => {
  const solver = { parallel: 'threads', env: { OMP_NUM_THREADS: 1 } };
  await expect(planOf(solver, { workers: [2] })).rejects.toThrow('would not get 2 threads');
  const told = await planOf({ ...solver, script: 'true {threads}' }, { workers: [2] });
  expect(told.points).toHaveLength(1);
});

test('by default each rank has the fewest threads that are allowed', () => {
  const allowed = { ranks: 'cubes', threads: [4, 2] };
  const program = defineProgram({ name: 'a', command: ['a'], parallel: 'both', allowed }, '.', 'a');
  const layouts = (cores) =>
    defaultResources(program, cores).map((it) => `${it.ranks}x${it.threads}`);
  expect([1, 15, 16].map(layouts)).toEqual([['1x2'], ['1x2'], ['1x2', '8x2']]);
});

test('a sweep of a bare word says to write a placeholder', async () => {
  const options = { solvers: undefined, command: ['echo', 'n'], sweep: { n: [1, 2] } };
  await expect(planOf({}, options)).rejects.toThrow('Write {n}');
});

test('a bare limit on a metric that is read in another unit gets a warning', () => {
  const read = { lag: { pattern: '(.)', unit: 'ms' } };
  const checks = [10, '10 ms', '0.01 s'].map((below) => ({ metric: 'lag', below }));
  expect(defineProgram({ name: 'a', command: ['a'], read, checks }, '.', 'a').warnings).toEqual([
    expect.stringContaining('checks[0].below has no unit, so it is 10 s'),
  ]);
});
