import fc from 'fast-check';
import { expect, test } from 'vitest';
import { host } from '../testing/ranks.ts';
import { bisect } from './bisection.ts';
import { deliver } from './neighbours.ts';

/** How many points each rank gets, when they start dealt out by `holderOf`. */
async function counts(points, size, holderOf) {
  const all = await host(size, (self) =>
    bisect(self, Float64Array.from(points.filter((_, n) => holderOf(n) === self.rank).flat())),
  );
  for (const cuts of all) expect(cuts).toEqual(all[0]);
  const owned = new Array(size).fill(0);
  for (const point of points) owned[all[0].ownerOf(point, 0)]++;
  expect(owned.reduce((sum, count) => sum + count)).toBe(points.length);
  return owned;
}

test('any number of ranks gets even shares, also of a lattice and from one rank that has all', async () => {
  const side = fc.integer({ min: 1, max: 14 });
  await fc.assert(
    fc.asyncProperty(
      side,
      side,
      side,
      fc.integer({ min: 1, max: 40 }),
      fc.boolean(),
      async (a, b, c, size, spread) => {
        const points = Array.from({ length: a * b * c }, (_, n) => [
          n % a,
          Math.floor(n / a) % b,
          Math.floor(n / a / b) ** 2,
        ]);
        const owned = await counts(points, size, (n) => (spread ? n % size : 0));
        expect(Math.max(...owned)).toBeLessThanOrEqual(1.005 * (points.length / size) + 1.5);
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

test('points that coincide, and none at all, end the search', async () => {
  expect(Math.max(...(await counts(new Array(9).fill([1, 2, 3]), 3, (n) => n % 3)))).toBe(9);
  expect(await counts([], 3, () => 0)).toEqual([0, 0, 0]);
});

test('a long bar is cut across its length', async () => {
  const bar = Array.from({ length: 400 }, (_, n) => [
    n % 2,
    Math.floor(n / 4),
    Math.floor(n / 2) % 2,
  ]);
  const [cuts] = await host(4, (self) =>
    bisect(self, Float64Array.from(self.rank ? [] : bar.flat())),
  );
  expect(bar.map((point) => cuts.ownerOf(point, 0))).toEqual(
    bar.map(([, y]) => Math.floor(y / 25)),
  );
});

test('messages reach ranks that did not expect them', async () => {
  const arrivals = await host(70, async (self) => {
    const messages = self.rank % 2 ? [] : [[(self.rank * 7 + 1) % 70, Float64Array.of(self.rank)]];
    return (await deliver(self, new Map(messages))).flatMap(({ values }) => [...values]);
  });
  expect(arrivals.flat()).toHaveLength(35);
  expect(arrivals[43]).toEqual([6, 16, 26, 36, 46, 56, 66]);
});
