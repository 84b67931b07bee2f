// Comparing and bisecting commits, end to end, on a scratch repository.
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../testing/files.ts';
import { bench, benchJson, until } from '../../testing/cli.ts';
import { BUILD, READ, project, solverText } from '../../testing/programs.ts';
import { repository } from '../../testing/repository.ts';

const withFlags = (words, build = BUILD) => [
  ...words.split(' '),
  '--suite',
  'quick',
  '--repeats',
  '4',
  '--build',
  build,
];

test('a slower commit fails with its stage named, and the checkout is as it was', async () => {
  const { cwd, git, commit } = repository();
  commit('First', project());
  commit('Slower', project({ nodes: 1.4 }));
  writeFileSync(join(cwd, 'solver.src'), 'unfinished work');
  const state = () => [
    git('status', '--porcelain'),
    git('worktree', 'list'),
    git('reflog'),
    git('diff'),
  ];
  const before = state();
  const { exitCode, record } = await benchJson(cwd, withFlags('compare --commits HEAD~1 HEAD'));
  expect(exitCode).toBe(1);
  expect(record.checks.filter(({ verdict }) => verdict === 'fail')).toMatchObject([
    {
      metric: 'seconds',
      ratio: expect.closeTo(1.2),
      firstRatio: expect.closeTo(1.2),
      stage: { name: 'nodes' },
    },
  ]);
  expect(state()).toEqual(before);
  expect(readdirSync(cwd)).not.toContain('solver.sh');
});

test.each([
  ['time', { nodes: 1.4 }],
  ['physics', { length: 16.3 }],
])(
  'a regression of %s is bisected to its commit, past one that does not build',
  async (_, change) => {
    const { cwd, commit } = repository();
    const good = commit('First', project());
    const culprit = commit('The culprit', project(change));
    rmSync(join(cwd, 'solver.src'));
    commit('Broken');
    commit('Mended', project(change));
    const { exitCode, record } = await benchJson(cwd, withFlags(`bisect ${good} HEAD`));
    expect(exitCode).toBe(1);
    expect(record).toMatchObject({
      culprit: { hash: culprit },
      untested: [],
      confirmation: { verdict: 'fail' },
    });
  },
);

test('a commit that does not build, or is none, is bad input; Ctrl-C leaves no worktree', async () => {
  const { cwd, git, commit } = repository();
  commit('First', project());
  expect(
    await bench(cwd, withFlags('compare --commits HEAD HEAD', 'echo no compiler; exit 9')),
  ).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/exited with code 9.\nno compiler/),
  });
  expect((await bench(cwd, withFlags('compare --commits mian HEAD'))).stderr).toContain(
    '"mian" is no commit',
  );
  const child = bench(cwd, withFlags('compare --commits HEAD HEAD', 'sleep 100'));
  await until(() => git('worktree', 'list').includes('\n'));
  child.kill('SIGINT');
  expect((await child).exitCode).toBe(130);
  expect(git('worktree', 'list')).not.toContain('\n');
});

test('two solvers take turns, and two that are built in must agree in their physics', async () => {
  const cwd = scratch({
    'old.yaml': solverText('echo T=1 L=16.2', { name: 'old', read: READ }),
    'new.yaml': solverText('echo T=0.5 L=16.3', { name: 'new', read: READ }),
  });
  const flags = '--case taylor-bar --size tiny --workers 1';
  expect((await bench(cwd, `compare --solvers old new ${flags} --repeats 4`)).stdout).toMatch(
    /Pass[^]*Better: .*time -50/,
  );
  const { record } = await benchJson(
    cwd,
    `compare --solvers array-expansion vertex-ghost ${flags} --repeats 1 --steps 5`,
  );
  expect(record.checks.find(({ metric }) => metric === 'length').verdict).toBe('pass');
});

test('commits that share all the code that runs are not passed', async () => {
  const { cwd, commit } = repository();
  commit('First', project());
  commit('Second', project({ nodes: 2 }));
  const bare = await bench(cwd, 'compare --commits HEAD~1 HEAD');
  expect([bare.exitCode, bare.stderr]).toEqual([2, expect.stringContaining('Only built-in')]);
  const flags =
    '--case taylor-bar --size tiny --steps 2 --solver vertex-ghost --workers 1 --repeats 2';
  const { record } = await benchJson(cwd, `compare --commits HEAD~1 HEAD ${flags}`);
  expect(record.notes.join()).toContain('the same in both commits');
});
