// A solver file's build, and its variants.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { execaSync } from 'execa';
import { expect, test } from 'vitest';
import { benchJson } from '../../testing/cli.ts';
import { scratch } from '../../testing/files.ts';
import { has } from '../../testing/programs.ts';
import { project, readings } from '../../testing/project.ts';
import { repository } from '../../testing/repository.ts';

const MAKEFILE =
  'solver: solver.in\n\techo built >> $(COUNT)\n\tsed s/TIME/$(FLAGS)/ solver.in > solver\n\tchmod +x solver\n';
const FILES = { Makefile: MAKEFILE, 'solver.in': '#!/bin/sh\necho seconds=TIME\n' };
const solverWith = (...build) => ({
  build,
  command: ['./solver'],
  parameters: { flags: 1 },
  parallel: 'threads',
  read: readings('seconds'),
});

test.runIf(has('make'))(
  'each variant is built once and keeps its own program, even beside an old build',
  async () => {
    const count = `${scratch()}/count`;
    const { run, cwd } = project(
      solverWith('make', '-C', '{dir}', 'FLAGS={flags}', `COUNT=${count}`),
      FILES,
    );
    execaSync('make', ['FLAGS=9', 'COUNT=/dev/null']);
    const { points, notes } = await run({ sweep: { flags: [2, 3] }, workers: [1, 2], repeats: 2 });
    expect(points.map(({ seconds }) => seconds.join())).toEqual(['2,2', '2,2', '3,3', '3,3']);
    expect([readFileSync(count, 'utf8'), notes]).toEqual(['built\nbuilt\n', []]);
    // Flags are part of the program, and not of its inputs.
    expect(points[0].inputs).toBe(points[2].inputs);
    expect(readFileSync(`${cwd}/solver`, 'utf8')).toContain('seconds=9');
    expect(readdirSync('bench-results/builds')).toEqual(['.gitignore']);
  },
);

test('a build into {build} needs no copy, and one without variants is made in place', async () => {
  const apart = project({
    ...solverWith('sh', '-c', 'echo echo seconds={flags} > {build}/s.sh'),
    command: ['sh', '{build}/s.sh'],
  });
  const { points } = await apart.run({ sweep: { flags: [2, 3] }, workers: [1] });
  expect(points.map(({ seconds }) => seconds)).toEqual([[2], [3]]);
  const inPlace = project(
    { build: ['cp', 'a.sh', 'b.sh'], command: ['sh', 'b.sh'] },
    { 'a.sh': 'true' },
  );
  expect((await inPlace.run({ dryRun: true })).points[0].build).toEqual(['cp', 'a.sh', 'b.sh']);
  expect(existsSync('b.sh')).toBe(false);
  expect([(await inPlace.run()).points[0].status, existsSync('b.sh')]).toEqual(['ok', true]);
});

test('variants that write over each other are refused, and those that come out alike are named', async () => {
  const shared = `${scratch()}/s.sh`;
  const sweep = { sweep: { flags: [2, 3] }, workers: [1] };
  const building = (script) =>
    project({ ...solverWith('sh', '-c', script), command: ['sh', shared] });
  await expect(building(`echo echo seconds={flags} > ${shared}`).run(sweep)).rejects.toThrow(
    'another variant would run in its place',
  );
  const { notes } = await building(`echo echo seconds=1 > ${shared} # {flags}`).run(sweep);
  expect(notes.join()).toContain('the very same');
});

test('a build that fails is bad input, with its output', async () => {
  const { run } = project(solverWith('sh', '-c', 'echo no compiler {flags}; exit 9'));
  await expect(run()).rejects.toThrow(
    /mine.yaml: its build, .* exited with code 9.\nno compiler 1/,
  );
  expect(existsSync('bench-results/runs')).toBe(false);
});

test('compare builds each commit, and each of two sets of flags', async () => {
  const { cwd, commit } = repository();
  const solver =
    "name: mine\nbuild: [sh, -c, 'sed s/F/{flags}/ source > s.sh']\ncommand: [sh, s.sh]\nparameters: { flags: 0 }\nread: { seconds: { pattern: (.+) } }";
  commit('First', { 'mine.yaml': solver, source: 'echo 1.F', '.gitignore': 'bench-results' });
  commit('Slower', { source: 'echo 2.F' });
  const ratioOf = async (words) =>
    (await benchJson(cwd, `compare ${words} --repeats 1`)).record.checks.find(
      ({ metric }) => metric === 'seconds',
    ).ratio;
  expect(await ratioOf('--commits HEAD~1 HEAD --solver mine.yaml')).toBeCloseTo(2, 12);
  expect(await ratioOf('--solvers mine.yaml mine.yaml:flags=5')).toBeCloseTo(1.25, 12);
});

test('a copy of the sources has no cache of CMake, which names the folder that it was made in', async () => {
  const { run } = project(
    solverWith('sh', '-c', 'test ! -e build/CMakeCache.txt && test -e build/kept # {flags}'),
    { 'build/CMakeCache.txt': '', 'build/kept': '' },
  );
  await expect(run()).rejects.toThrow('there is no program ./solver');
});
