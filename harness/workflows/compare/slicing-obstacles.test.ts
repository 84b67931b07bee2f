import { expect, test } from 'vitest';
import { slicedTimes } from './sliced-times.ts';
import {
  coresToBind,
  obstacleOfJobs,
  obstacleOfSlices,
  obstacleOfWholeTurns,
  slicesShowLess,
} from './slicing-obstacles.ts';

const timing = (seconds, process = {}, rest = {}) => ({
  ...{ trial: 0, seconds, setupSeconds: 0, peakMemoryBytes: 1e9, ...rest },
  process: { seconds: 1, readySeconds: 1, hasOwnClock: true, ...process },
});
const WHOLE = [timing(1), timing(1)];

function sliced(seconds, { waiting = () => false, seen = [], length = 0.005 } = {}) {
  const turns = Array.from({ length: 200 }, (_, n) => ({
    ...{ start: n, end: n + length },
    wasWaiting: waiting(n),
  }));
  return { finished: true, timing: timing(seconds), log: { turns, seen: new Set(seen) } };
}

test('jobs on other hosts, and a side without slices, take whole turns', () => {
  const job = { workers: 1, isRemote: false, oversubscribed: false };
  expect(obstacleOfJobs([job, job])).toBeUndefined();
  expect(obstacleOfJobs([job, { ...job, isRemote: true }])).toContain('other hosts');
  expect(obstacleOfJobs([undefined, job])).toContain('before there were slices');
});

test('whole turns show a program that is too short or too large, or that uses other cores', () => {
  const threaded = [timing(1), timing(1, { readySeconds: 3.8 })];
  expect(obstacleOfWholeTurns(WHOLE, 0.005, 3e9)).toBeUndefined();
  expect(obstacleOfWholeTurns(WHOLE, 0.1, 3e9)).toContain('less than 20 slices');
  expect(obstacleOfWholeTurns(WHOLE, 0.005, 2.4e9)).toContain('need 2 GB of memory');
  expect(obstacleOfWholeTurns(threaded, 0.005, 3e9)).toContain('different numbers of cores');
  expect([WHOLE, threaded].map((it) => coresToBind(it, { workers: 1 }))).toEqual([1, undefined]);
});

test.each([
  ['nothing amiss', sliced(2), undefined],
  ['MPI’s start', sliced(2, { waiting: (n) => n < 30, seen: ['mpi'] }), undefined],
  ['a sleep at the start', sliced(2, { waiting: (n) => n < 30 }), 'sleeps'],
  ['sleeps within MPI', sliced(2, { waiting: (n) => n % 10 === 0, seen: ['mpi'] }), 'sleeps'],
  ['a processor clock against a wall clock', sliced(1), 'different clocks'],
  ['ssh', sliced(2, { seen: ['remote'] }), 'other hosts'],
  ['a GPU', sliced(2, { seen: ['gpu'] }), 'GPU'],
  ['a held-up slicer', sliced(2, { length: 0.5 }), 'kept short'],
  ['a failure', { finished: false, reason: 'It is locked.' }, '(It is locked)'],
])('a sliced pair with %s', (_, head, words) => {
  expect(obstacleOfSlices(WHOLE, [sliced(2), head])?.reason).toEqual(
    words && expect.stringContaining(words),
  );
});

test('what a program prints in slices keeps its ratio, and gets the size of a whole turn', () => {
  const printed = (seconds) =>
    timing(seconds, {}, { stages: { a: seconds / 4 }, performance: { rate: 8 / seconds } });
  const [whole, pairs] = [[printed(1), printed(2)], [[printed(2), printed(4)]]];
  expect([0, 1].flatMap((side) => slicedTimes(whole, pairs, side))).toMatchObject([
    { seconds: 1, stages: { a: 0.25 }, performance: { rate: 8 } },
    { seconds: 2, stages: { a: 0.5 }, performance: { rate: 4 } },
  ]);
});

test('slices are in doubt only while every whole turn shows a larger slowdown', () => {
  const pairs = (...ratios) => ratios.map((ratio) => [timing(1), timing(ratio)]);
  expect(slicesShowLess(pairs(1.6, 1.7), pairs(1.3, 1.31))).toBe(true);
  expect(slicesShowLess(pairs(1.6, 1.35), pairs(1.3, 1.31))).toBe(false);
});
