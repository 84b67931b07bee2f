// The scheduler and the record, on made-up samples: no clock and no process.
import { expect, test } from 'vitest';
import { recordSchema } from '../../../reports/record/schema.ts';
import { loadSuite } from '../../plan/suite.ts';
import { chooseSolver } from '../../runners/index.ts';
import { makePlan } from '../../plan/plan.ts';
import { execute, noResults } from '../../schedule/execute.ts';
import { buildRecord } from './record.ts';

const machine = { id: 'm', cpu: 'test', usableCores: 6, memoryBytes: 8e9 };
const silent = { started() {}, advanced() {}, finished() {} };

function sample(workers) {
  const stages = { nodes: 0.2, particles: 0.8 / workers };
  return {
    ...{
      cells: 0,
      initial: { mass: 1 },
      steps: 100,
      particles: 1e6,
      reachedEnd: false,
      history: [],
      imbalance: 0,
      physics: {},
      norms: {},
      pictures: [],
    },
    ...{ seconds: stages.nodes + stages.particles, setupSeconds: 1, peakMemoryBytes: 1e8 },
    workers: Array.from({ length: workers }, () => ({
      stages,
      allocatedBytes: 1000,
      usedBytes: 500,
      steadySeconds: 0.1,
      counts: { particles: 1e8 / workers },
    })),
  };
}

async function measure(
  overrides,
  outcomeOf = (workers) => ({ sample: sample(workers) }),
  suite = 'taylor-bar',
) {
  const solvers = [chooseSolver('array-expansion')];
  const plan = makePlan(loadSuite(suite), { solvers, ...overrides }, machine);
  const order = [];
  const results = await execute(
    plan,
    noResults(plan),
    silent,
    { stop: new AbortController().signal, folder: '' },
    () => {},
    async ({ task }) => {
      order.push(task.workers);
      return outcomeOf(task.workers, order.length);
    },
  );
  const heading = { id: 'id', startedAt: new Date(), machine, commit: null, dirty: null };
  return {
    order,
    record: recordSchema.parse(JSON.parse(JSON.stringify(buildRecord(heading, plan, results)))),
  };
}

test('workers follow the usable cores, and repeats are interleaved', async () => {
  expect((await measure({ repeats: 3 })).order).toEqual([1, 2, 4, 6, 6, 4, 2, 1, 1, 2, 4, 6]);
});

test('figures follow from the samples, overall and by stage', async () => {
  const { record } = await measure({ workers: [4, 1, 4] });
  expect(record.points).toHaveLength(2);
  expect(record.points[1]).toMatchObject({
    ...{ workers: 4, nsPerParticleStep: 4, speedup: 2.5, efficiency: 0.625, allocatedBytes: 4000 },
    serialFraction: expect.closeTo(0.2, 12),
    stageScaling: { nodes: { speedup: 1 }, particles: { efficiency: 1 } },
  });
});

test('an oversubscribed point is marked, and stays out of the fit', async () => {
  const { record } = await measure({ workers: [1, 2, 4, 8] }, (workers) => ({
    sample: sample(workers === 8 ? 1 : workers),
  }));
  expect(record.points[3]).toMatchObject({ oversubscribed: true, serialFraction: null });
  expect(record.amdahlFits).toMatchObject([{ points: 3, serialFraction: expect.closeTo(0.2, 12) }]);
});

test('a point that fails is not tried again, and the others go on', async () => {
  const failure = { status: 'failed', reason: 'boom' };
  const { order, record } = await measure({ workers: [1, 2] }, (workers, nth) =>
    nth === 3 ? { failure } : { sample: sample(workers) },
  );
  expect(order).toEqual([1, 2, 2, 1, 1]);
  expect(record.points).toMatchObject([{ status: 'ok' }, { ...failure, speedup: null }]);
  expect(record.verdict).toBe('fail');
});

test('without a one-worker point there is no speedup', async () => {
  expect((await measure({ workers: [2, 4] })).record.points.map(({ speedup }) => speedup)).toEqual([
    null,
    null,
  ]);
});

test('weak scaling refines the model, and takes efficiency per work unit', async () => {
  const solvers = [chooseSolver('vertex-ghost')];
  // Eight workers do nine times the work in 1.5 times as long.
  const grown = (workers) => ({
    ...sample(1),
    ...(workers > 1 && { particles: 8e6, cells: 1e6, seconds: 1.5 }),
  });
  const { record } = await measure(
    { solvers, workers: [1, 8] },
    (workers) => ({ sample: grown(workers) }),
    'weak-scaling',
  );
  expect(record.points[1]).toMatchObject({
    scaling: 'weak',
    workUnits: 9e8,
    efficiency: 0.75,
    serialFraction: null,
  });
});

test('only ranks in one process get a projection, and it leaves the measured figures alone', async () => {
  const solvers = ['vertex-ghost', 'array-expansion'].map(chooseSolver);
  const run = async (name) =>
    (await measure({ solvers, workers: [1, 8], launcher: { name, args: [] } })).record.points;
  const [local, mpi] = [await run('local'), await run('mpirun')];
  expect(local[1].projected).toMatchObject({
    seconds: expect.closeTo(0.3, 9),
    latencySeconds: 2e-6,
  });
  expect(local[1].speedup).toBe(mpi[1].speedup);
  expect([local[3].projected, mpi[1].projected]).toEqual([undefined, undefined]);
  expect(mpi.map(({ launcher }) => launcher)).toEqual(['mpirun', 'mpirun', 'local', 'local']);
});

test('a solver that is named for a suite passes over the cases that it cannot run, but not over all', () => {
  const plan = (suite) =>
    makePlan(loadSuite(suite), { solvers: [chooseSolver('vertex-ghost')] }, machine);
  expect(plan('strong-scaling').notes).toContainEqual(
    expect.stringMatching(/Left out: vertex-ghost cannot run chip-cutting/),
  );
  expect(() => plan('chip-cutting')).toThrow(/^vertex-ghost cannot run chip-cutting/);
});
