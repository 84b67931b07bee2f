import { mean, sampleStandardDeviation } from 'simple-statistics';
import { expect, test } from 'vitest';
import { seededRandom } from '../testing/random.ts';
import { bestTime, estimateScaling } from './estimators.ts';

const trialOf = (blockSeconds) => ({ blockSeconds, seconds: blockSeconds.reduce((a, b) => a + b) });

/** Every tenth block has rare work. The machine has slow spells for half of the time. */
function trials(random, count, cost) {
  let isSlow = false;
  const block = (_, n) => {
    if (random() < 0.05) isSlow = !isSlow;
    return cost * (n % 10 === 0 ? 5 : 1) * (isSlow ? 1.7 : 1) * (1 + 0.03 * random());
  };
  return Array.from({ length: count }, () => trialOf(Array.from({ length: 100 }, block)));
}

test('the best time takes each block from its quickest repeat, and keeps the rare work', () => {
  expect(bestTime([trialOf([1, 9, 3]), trialOf([4, 5, 1])]).seconds).toBeCloseTo(7, 12);
});

test('under slow spells a speedup from blocks repeats, where one from medians does not', () => {
  const random = seededRandom('spells');
  const runs = Array.from({ length: 300 }, () => [trials(random, 8, 1.8), trials(random, 8, 1)]);
  const ofBlocks = runs.map((sides) => estimateScaling(...sides));
  const ofMedians = runs.map((sides) =>
    estimateScaling(...sides.map((side) => side.map(({ seconds }) => ({ seconds })))),
  );
  const speedups = (all) => all.map(({ speedup }) => speedup);
  expect([ofBlocks[0].estimator, ofMedians[0].estimator]).toEqual(['best-blocks', 'median']);
  expect(mean(speedups(ofBlocks))).toBeCloseTo(1.8, 1);
  expect(sampleStandardDeviation(speedups(ofBlocks))).toBeLessThan(
    sampleStandardDeviation(speedups(ofMedians)) / 3,
  );
  const held = ofBlocks.filter(({ speedupInterval: it }) => it.low <= 1.8 && 1.8 <= it.high);
  expect(held.length / runs.length).toBeGreaterThan(0.92);
});

test('trials whose blocks differ in number fall back on medians', () => {
  const uneven = [trialOf([1, 1]), trialOf([1, 1, 1])];
  expect(estimateScaling(uneven, [trialOf([1]), trialOf([1])])).toMatchObject({
    estimator: 'median',
    speedup: 2.5,
  });
});
