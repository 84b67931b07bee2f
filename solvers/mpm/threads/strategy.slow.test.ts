import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solve } from '../../solve.ts';
import {
  COPPER,
  FIELDS,
  box,
  difference,
  problem,
  run,
  task,
  taylorBar,
} from '../../testing/problems.ts';
import { STRATEGIES, expectSerialResult } from '../testing/thread-strategies.ts';

const serial = await run(taylorBar());
const allocated = ({ workers }) => workers.reduce((sum, worker) => sum + worker.allocatedBytes, 0);

describe.each(STRATEGIES)('%s %o', (solver, options) => {
  test.each([1, 2, 4, 6, 8])('on %i threads gives the serial result', (workers) =>
    expectSerialResult(serial, { solver, options, workers }),
  );

  test('gives the same bits twice', async () => {
    const again = () => run(taylorBar(), { solver, options, workers: 5, maxSteps: 100 });
    expect((await again()).all).toEqual((await again()).all);
  });
});

test('any small body agrees on any number of threads, more than its particles too', async () => {
  const side = fc.integer({ min: 1, max: 6 }).map((n) => n * 1e-3);
  const speed = fc.integer({ min: -900, max: 900 });
  await fc.assert(
    fc.asyncProperty(
      fc.tuple(side, side, side),
      fc.tuple(speed, speed, speed),
      fc.integer({ min: 2, max: 7 }),
      fc.constantFrom(...STRATEGIES),
      async (max, velocity, workers, [solver, options]) => {
        const bodies = [box([0, 0, 0], max, { velocity, material: COPPER, pressure: 1e8 })];
        const thrown = problem({ bodies, walls: [{ axis: 2, at: 0, kind: 'contact' }] });
        const [one, many] = [await run(thrown), await run(thrown, { solver, options, workers })];
        for (const field of FIELDS) expect(difference(many.all, one.all, field)).toBeLessThan(1e-9);
      },
    ),
    { seed: 1, numRuns: 10 },
  );
});

test('on 1,155,192 particles, patches cost almost no memory and copies of the grid do', async () => {
  const bytes = async (solver, workers) =>
    allocated(await solve(task(taylorBar(0.1e-3), { solver, workers, maxSteps: 1 })));
  const [one, eight] = [
    await bytes('domain-decomposition', 1),
    await bytes('domain-decomposition', 8),
  ];
  expect(eight / one).toBeLessThan(1.05);
  expect(eight / 1_155_192).toBeGreaterThan(144);
  expect(eight / 1_155_192).toBeLessThan(220);
  expect((await bytes('array-expansion', 8)) / one).toBeGreaterThan(1.3);
});
