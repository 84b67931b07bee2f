import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { barText, scratch } from '../../testing/files.ts';
import { bench, benchJson, storedRun, until } from '../../testing/cli.ts';
import { solverText } from '../../testing/programs.ts';

const RUN = 'run --case bar.yaml --size tiny --solver vertex-ghost --workers 1,2 --steps 5';

test('a killed run is finished from its samples, unless its inputs have changed', async () => {
  const cwd = scratch({ 'bar.yaml': barText() });
  const child = bench(cwd, `${RUN} --repeats 4`);
  await until(() => storedRun(cwd)?.record.points.length === 2);
  child.kill('SIGKILL');
  await child;
  const { folder, record: earlier } = storedRun(cwd);
  const before = readFileSync(join(folder, 'run.json'), 'utf8');

  writeFileSync(join(cwd, 'bar.yaml'), barText('-190', '-191'));
  expect(await bench(cwd, 'run --resume')).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining('with other inputs:'),
  });
  writeFileSync(join(cwd, 'bar.yaml'), barText());

  const { record, stderr } = await benchJson(cwd, 'run --resume --repeats 1');
  expect(record).toMatchObject({ resumes: earlier.id, trialsLeft: 0, verdict: 'pass' });
  expect(stderr).toMatch(/--repeats is ignored.*Resuming run/s);
  expect(stderr).toContain(`[1/${earlier.trialsLeft}]`);
  expect(record.points.map(({ seconds }) => [seconds.length, seconds[0]])).toEqual(
    earlier.points.map(({ seconds }) => [4, seconds[0]]),
  );
  expect(readFileSync(join(folder, 'run.json'), 'utf8')).toBe(before);
  expect((await bench(cwd, 'run --resume')).stderr).toContain('nothing to resume');
});

test('runs that start together in one store do not collide', async () => {
  const cwd = scratch({ 'bar.yaml': barText() });
  await Promise.all([1, 2, 3].map(() => bench(cwd, `${RUN} --repeats 1`)));
  expect(readdirSync(join(cwd, 'bench-results/runs'))).toHaveLength(3);
  const { exitCode, record } = await benchJson(cwd, 'history');
  expect([exitCode, record.trends[0].values.length]).toEqual([0, 3]);
});

test('a run is not resumed with another program', async () => {
  const cwd = scratch({ 'mine.yaml': solverText('sleep 0.2') });
  const child = bench(cwd, 'run --case taylor-bar --solver mine --repeats 50');
  await until(() => storedRun(cwd));
  child.kill('SIGINT');
  await child;
  writeFileSync(join(cwd, 'mine.yaml'), solverText('sleep 0.1'));
  expect((await bench(cwd, 'run --resume')).stderr).toContain('with another program');
});
