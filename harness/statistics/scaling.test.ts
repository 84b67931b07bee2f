import { expect, test } from 'vitest';
import { fitAmdahl, karpFlatt, scalingAgainst } from './scaling.ts';

const amdahl = (workers) => ({ workers, seconds: 3 * (0.1 + 0.9 / workers) });

test('an Amdahl fit recovers the serial fraction, from three points or more', () => {
  expect(fitAmdahl([1, 2, 4, 8].map(amdahl)).serialFraction).toBeCloseTo(0.1, 12);
  expect(fitAmdahl([1, 2].map(amdahl))).toBeNull();
});

test('Karp-Flatt gives the same fraction at every count', () => {
  for (const workers of [2, 7, 64])
    expect(karpFlatt(3 / amdahl(workers).seconds, workers)).toBeCloseTo(0.1, 12);
  expect(karpFlatt(amdahl(4).seconds / amdahl(64).seconds, 64, 4)).toBeCloseTo(0.1, 12);
  expect(karpFlatt(1, 1)).toBeNull();
});

test('one slow trial moves the interval, and not the speedup', () => {
  expect(scalingAgainst([8, 8, 8, 8], [2, 2, 2, 20], 8)).toMatchObject({
    ...{ speedup: 4, speedupInterval: { low: 0.4, high: 4 } },
    ...{ efficiency: 0.5, efficiencyInterval: { low: 0.05, high: 0.5 } },
  });
});
