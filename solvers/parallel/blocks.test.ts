import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blockCounts, partitionByWeight } from './blocks.ts';

test('a bar along z gets the patches of Huang, Zhang, Ma and Wang', () => {
  const patches = [1, 2, 4, 6, 8].map((threads) => blockCounts(threads, [10, 10, 34]).join('×'));
  expect(patches).toEqual(['1×1×1', '2×1×1', '2×2×1', '2×1×3', '2×2×2']);
});

test('there is one block for each worker', () => {
  const side = fc.integer({ min: 1, max: 300 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 2000 }), fc.tuple(side, side, side), (workers, cells) => {
      expect(blockCounts(workers, cells).reduce((a, b) => a * b)).toBe(workers);
    }),
    { seed: 1 },
  );
});

test('no part exceeds its share by more than the heaviest cell', () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(50), { minLength: 1, maxLength: 60 }),
      fc.integer({ min: 1, max: 9 }),
      (weights, parts) => {
        const owners = [...partitionByWeight(Float64Array.from(weights), parts)];
        expect(owners).toEqual(owners.toSorted((a, b) => a - b));
        const loads = new Array(parts).fill(0);
        owners.forEach((owner, cell) => (loads[owner] += weights[cell]));
        const total = weights.reduce((a, b) => a + b);
        expect(owners).toHaveLength(weights.length);
        expect(loads.reduce((a, b) => a + b)).toBe(total);
        const share = total / parts;
        expect(Math.max(...loads)).toBeLessThanOrEqual(share + Math.max(...weights));
      },
    ),
    { seed: 1 },
  );
});
