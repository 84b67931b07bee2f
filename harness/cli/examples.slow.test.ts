// The examples that run other programs.
import { execaSync } from 'execa';
import { describe, expect, test } from 'vitest';
import { bench, benchJson } from '../testing/cli.ts';
import { scratch } from '../testing/files.ts';
import { has } from '../testing/programs.ts';

async function example(name, flags) {
  const cwd = scratch();
  const suite = /--suite (\S+)/.exec((await bench(cwd, `init --example ${name}`)).stdout)[1];
  return { cwd, ...(await benchJson(cwd, `run --suite ${suite} --size tiny ${flags}`)) };
}

test.runIf(has('ccx'))('CalculiX runs the rod, and the gate catches its locked foot', async () => {
  const { exitCode, record } = await example(
    'calculix',
    '--repeats 1 --workers 1 --solver calculix',
  );
  expect(exitCode).toBe(1);
  expect(record.points[0].physics.diameter / 2).toBeCloseTo(0.0046, 3);
  expect(record.checks.find(({ metric }) => metric === 'diameter').verdict).toBe('fail');
});

test.runIf(has('lmp'))('LAMMPS runs under mpirun, and two ranks agree with one', async () => {
  const { exitCode, record } = await example('lammps', '--repeats 1');
  expect(exitCode).toBe(0);
  expect(record.checks.find(({ kind }) => kind === 'equivalence')).toMatchObject({
    metric: 'kineticEnergy',
    verdict: 'pass',
  });
});

describe.runIf(has('lmp'))('LAMMPS melts a crystal from one solver file', () => {
  async function melt(flags) {
    const cwd = scratch();
    await bench(cwd, 'init --example melt');
    const { exitCode, record } = await benchJson(
      cwd,
      `run --solver melt.yaml --repeats 1 ${flags}`,
    );
    expect([exitCode, record.verdict]).toEqual([0, 'pass']);
    return record;
  }
  const passed = ({ checks }, kind) =>
    checks.filter((it) => it.kind === kind && it.verdict === 'pass').map(({ metric }) => metric);

  test('strong scaling', async () => {
    const record = await melt('--workers 1,2');
    expect(record.points).toMatchObject([
      { ranks: 1, particles: 4000, steps: 250, version: expect.stringMatching(/\d{4}/) },
      {
        ranks: 2,
        particles: 4000,
        speedup: expect.any(Number),
        performance: { rate: expect.any(Number) },
      },
    ]);
    expect(passed(record, 'exact')).toEqual(['startEnergy', 'startEnergy']);
    expect(passed(record, 'equivalence')).toContain('totalEnergy');
  });

  test('weak scaling', async () => {
    const { points, notes } = await melt('--workers 1,2 --scaling weak --set nx=6');
    expect(points.map(({ particles }) => particles)).toEqual([4 * 6 ** 3, 8 * 6 ** 3]);
    expect(points[1].efficiency).toBeCloseTo(points[0].seconds[0] / points[1].seconds[0], 9);
    expect(notes).toEqual([]);
  });

  test('a sweep of the skin', async () => {
    const record = await melt('--workers 1,2 --sweep skin=0.2,0.6 --set nx=6');
    expect(record.points.map(({ parameters }) => parameters.skin)).toEqual([0.2, 0.2, 0.6, 0.6]);
    expect(passed(record, 'equivalence').filter((it) => it === 'totalEnergy')).toHaveLength(2);
  });

  const hasThreads = has('lmp') && /\bOPENMP\b/.test(execaSync('lmp', ['-h']).stdout);
  test.runIf(hasThreads)('ranks against threads, over a sweep of the skin', async () => {
    const record = await melt('--workers 2x1,1x2 --sweep skin=0.2,0.6 --set nx=6');
    expect(
      record.points.map(({ ranks, threads, parameters }) => [ranks, threads, parameters.skin]),
    ).toEqual([
      [2, 1, 0.2],
      [1, 2, 0.2],
      [2, 1, 0.6],
      [1, 2, 0.6],
    ]);
    expect(passed(record, 'equivalence').filter((it) => it === 'totalEnergy')).toHaveLength(2);
  });
});
