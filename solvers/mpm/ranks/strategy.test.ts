import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COPPER, ELASTIC, EOS, FIELDS } from '../../testing/problems.ts';
import { box, difference, problem, run, taylorBar } from '../../testing/problems.ts';

const SOLVERS = ['ghost-particle', 'vertex-ghost'];
const mm = (...values) => values.map((value) => value * 1e-3);
const total = ({ workers }, name) =>
  workers.reduce((sum, { counts }) => sum + (counts[name] ?? 0), 0);

/** The Riemann cube, with `cells` of 2 mm a side. */
function cube(cells, rest = {}) {
  const [L, H, material] = [2 * cells, cells, { ...ELASTIC, eos: EOS }];
  const part = (min, max, pressure) => box(mm(...min), mm(...max), { material, pressure });
  return problem({
    bodies: [
      part([0, 0, 0], [H, H, H], 1e5),
      part([0, 0, H], [H, H, L], 1e9),
      part([0, H, 0], [H, L, L], 1e9),
      part([H, 0, 0], [L, L, L], 1e9),
    ],
    walls: [0, 1, 2].flatMap((axis) => mm(0, L).map((at) => ({ axis, at, kind: 'slip' }))),
    endTime: 2e-6,
    ...rest,
  });
}

function expectSame(actual, expected) {
  expect(actual.all.map(({ id }) => id)).toEqual(expected.all.map(({ id }) => id));
  expect(actual.steps).toBe(expected.steps);
  for (const field of FIELDS)
    expect(difference(actual.all, expected.all, field)).toBeLessThan(1e-9);
  // Walls that lie along the faces between ranks must be tallied once.
  const scale = Math.hypot(...expected.last.impulse) || 1;
  expect(
    Math.hypot(...actual.last.impulse.map((it, a) => it - expected.last.impulse[a])) / scale,
  ).toBeLessThan(1e-9);
}

describe.each([
  ['the Taylor bar', taylorBar()],
  ['the Riemann cube', cube(10)],
])('on %s', async (_, theProblem) => {
  const serial = await run(theProblem);

  describe.each(SOLVERS)('%s', (solver) => {
    test.each([1, 2, 3, 5, 8, 12, 27])(
      'on %i ranks gives the result of one thread',
      async (workers) => {
        expectSame(await run(theProblem, { solver, workers }), serial);
      },
    );
  });
});

test('no particle is lost or doubled, from faces and corners of ranks or into empty ranks', async () => {
  const speed = fc.constantFrom(0, 0, 900, -900, 3000, -3000);
  const side = fc.integer({ min: 3, max: 7 });
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(side, side, side),
      fc.tuple(speed, speed, speed),
      fc.integer({ min: 2, max: 30 }),
      fc.constantFrom(...SOLVERS),
      async (sides, velocity, workers, solver) => {
        // Every second particle lies exactly on a plane of the grid, and so on any cut. A speck far
        // off stretches the grid, which leaves ranks empty until the body flies into them.
        const body = box(mm(-0.5, -0.5, -0.5), mm(...sides.map((n) => n - 0.5)), {
          velocity,
          material: COPPER,
          pressure: 1e8,
        });
        const speck = box(mm(11, 11, 11), mm(12, 12, 12));
        const walls = [0, 1, 2].map((axis) => ({ axis, at: -0.1, kind: 'contact' }));
        const flying = problem({ bodies: [body, speck], walls, endTime: 2.5e-6 });
        expectSame(await run(flying, { solver, workers }), await run(flying));
      },
    ),
    { seed: 1, numRuns: 16 },
  );
});

describe.each(SOLVERS)('%s', (solver) => {
  test('lets ranks idle where their number does not fit the grid, and takes one cell a rank', async () => {
    const serial = await run(cube(4));
    for (const workers of [13, 64]) expectSame(await run(cube(4), { solver, workers }), serial);
  });

  test('carries a particle across several ranks in one step', async () => {
    const soft = { ...ELASTIC, youngsModulus: 1e3 };
    const fast = problem({
      bodies: [box(mm(0, 0, 0), mm(2, 2, 16), { material: soft, velocity: [0, 0, 1000] })],
      cfl: 2.6,
      endTime: 11e-6,
    });
    const [many, one] = [await run(fast, { solver, workers: 8 }), await run(fast)];
    expect(total(many, 'migrations')).toBeGreaterThan(0);
    expect(difference(many.all, one.all, 'position')).toBeLessThan(1e-12);
  });

  test('grows its storage when particles crowd onto a rank, and reports used and allocated', async () => {
    const crowded = await run(taylorBar(), {
      solver,
      workers: 5,
      options: { 'memory-factor': '1' },
    });
    expect(total(crowded, 'growths')).toBeGreaterThan(0);
    expectSame(crowded, await run(taylorBar()));

    const [{ allocatedBytes, usedBytes }] = (await run(cube(10), { solver, maxSteps: 1 })).workers;
    expect(allocatedBytes - usedBytes).toBe((solver === 'ghost-particle' ? 7 : 1) * 8000 * 144);
  });

  test('gives the same bits on one thread and on three', async () => {
    const on = async (usableCores) =>
      (await run(taylorBar(), { solver, workers: 8, usableCores, maxSteps: 60 })).all;
    expect(await on(3)).toEqual(await on(1));
  });
});

describe('on 2×2×2 ranks of 4³ cells, traffic is what geometry says', () => {
  const steps = 3;
  const eight = (solver) => run(cube(8), { solver, workers: 8, maxSteps: steps });
  // Three neighbours each, and three exchanges: migration and the two mappings.
  const messages = 8 * 3 * 3 * steps;

  test('ghost particles fill a layer of cells, with its edges and its corner', async () => {
    const solution = await eight('ghost-particle');
    const ghosts = 8 * (5 ** 3 - 4 ** 3) * 8 * steps;
    expect(['ghosts', 'messages', 'bytes'].map((name) => total(solution, name))).toEqual([
      ghosts,
      messages,
      ghosts * (144 + 24),
    ]);
  });

  test('a node’s partial sum comes from each other rank that shares it', async () => {
    const solution = await eight('vertex-ghost');
    const sums = 8 * (3 * 4 ** 2 + 3 * 4 * 3 + 7) * steps;
    expect(['ghosts', 'messages', 'bytes'].map((name) => total(solution, name))).toEqual([
      sums,
      messages,
      sums * (80 + 24),
    ]);
  });
});

test('1,024 ranks run in one process', async () => {
  const short = cube(16, { endTime: 3e-7 });
  expectSame(
    await run(short, { solver: 'vertex-ghost', workers: 1024, usableCores: 2 }),
    await run(short),
  );
});
