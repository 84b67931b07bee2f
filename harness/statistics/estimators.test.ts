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

const timings = (results) => ({ results });
const bestOf = (rows) => bestTime(timings(rows.map(trialOf))).seconds;
const total = (row) => row.reduce((a, b) => a + b);

const WORK = {
  'rare work': (n) => (n % 10 === 0 ? 5 : 1),
  'a stretch of more work': (n) => (n >= 40 && n < 55 ? 1.4 : 1),
  'work that grows': (n) => 1 + n / 50,
  'irregular work': (n) => 1 + seededRandom(n)(),
};
const rowOf = (work, isSlow) =>
  Array.from({ length: 100 }, (_, n) => work(n) * (isSlow(n) ? 1.7 : 1));

test.each(Object.keys(WORK))('on a quiet machine the best time is the time: %s', (name) => {
  const row = rowOf(WORK[name], () => false);
  expect(bestOf([row, row, row])).toBeCloseTo(total(row), 9);
});

test.each(Object.keys(WORK))('slow spells are taken out of it, and no work is: %s', (name) => {
  // Each repeat is quick for one fifth of the run, and the blocks from 80 on never are.
  const rows = [0, 1, 2, 3].map((repeat) =>
    rowOf(WORK[name], (n) => Math.floor(n / 20) !== repeat),
  );
  const truth = total(rowOf(WORK[name], () => false));
  expect(Math.abs(bestOf(rows) / truth - 1)).toBeLessThan(0.03);
});

test('under slow spells a speedup from blocks repeats, where one from medians does not', () => {
  const random = seededRandom('spells');
  const runs = Array.from({ length: 100 }, () => [trials(random, 8, 1.8), trials(random, 8, 1)]);
  const ofBlocks = runs.map((sides) => estimateScaling(...sides.map(timings)));
  const ofMedians = runs.map((sides) =>
    estimateScaling(...sides.map((side) => timings(side.map(({ seconds }) => ({ seconds }))))),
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
  expect(estimateScaling(timings(uneven), timings([trialOf([1]), trialOf([1])]))).toMatchObject({
    estimator: 'median',
    speedup: 2.5,
  });
});

test('a point that was slow throughout gets an interval that holds its true speedup', () => {
  const steady = (cost, isSlow) => trialOf(rowOf(() => cost, isSlow));
  const reference = [0, 1, 2, 3, 4].map((k) => steady(1.8, (n) => Math.floor(n / 20) !== k));
  const point = reference.map(() => steady(1, () => true));
  const { speedupInterval } = estimateScaling(timings(reference), timings(point));
  expect(speedupInterval.high).toBeGreaterThan(1.8);
});
