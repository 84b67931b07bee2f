// However a trial or bench itself ends, no process stays, and what was measured is kept whole.
import { describe, expect, test } from 'vitest';
import { bench, benchJson, processesIn, storedRun, until } from '../testing/cli.ts';
import { expectTidy, quickThenSlow } from '../testing/failing-runs.ts';

/** Starts the suite, and returns once the slow point's process is there. */
async function startSlow(cwd) {
  const running = bench(cwd, 'run --suite s.yaml');
  await until(() => storedRun(cwd));
  const trial = await until(async () => (await processesIn(cwd)).find((id) => id !== running.pid));
  return { running, trial };
}

describe.runIf(process.platform === 'linux')('a run that goes wrong', () => {
  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s', async (signal, exitCode) => {
    const cwd = quickThenSlow();
    const { running } = await startSlow(cwd);
    process.kill(running.pid, signal);
    expect((await running).exitCode).toBe(exitCode);
    expect(await expectTidy(cwd, ['ok'])).toMatchObject({ verdict: 'inconclusive', trialsLeft: 1 });
  });

  test('SIGKILL', async () => {
    const cwd = quickThenSlow();
    const { running } = await startSlow(cwd);
    process.kill(running.pid, 'SIGKILL');
    await until(async () => (await processesIn(cwd)).length === 0);
    expect(storedRun(cwd).record).toMatchObject({ points: [{ status: 'ok' }], trialsLeft: 1 });
  });

  test('a trial that is killed', async () => {
    const cwd = quickThenSlow();
    const { running, trial } = await startSlow(cwd);
    process.kill(trial, 'SIGKILL');
    expect((await running).exitCode).toBe(3);
    expect((await expectTidy(cwd, ['ok', 'failed'])).points[1].reason).toContain(
      'killed by SIGKILL',
    );
  });

  test.each([
    ['a time-out', undefined, '--timeout 4', 'timeout', /did not finish in 4 s/],
    ['a blow-up', 'case: odd.yaml, size: small', '--repeats 2', 'failed', /blew up at step \d+/],
    [
      'a model that cannot fit',
      'case: odd.yaml, size: model-4',
      '--repeats 2',
      'out-of-memory',
      /needs .* GiB/,
    ],
  ])('%s', async (_, slow, flags, status, reason) => {
    const cwd = quickThenSlow(slow);
    expect((await benchJson(cwd, `run --suite s.yaml ${flags}`)).exitCode).toBe(3);
    expect((await expectTidy(cwd, ['ok', status])).points[1].reason).toMatch(reason);
  });
});
