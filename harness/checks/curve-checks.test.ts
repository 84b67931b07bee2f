import { expect, test } from 'vitest';
import { seededRandom } from '../testing/random.ts';
import { compareCurve } from './curve-checks.ts';

const AGAINST = { subject: { case: 'bar', solver: 'mine' }, kind: 'exact', source: 'The formula' };
const evenly = (count, end = 1) => Array.from({ length: count + 1 }, (_, n) => (n * end) / count);
const curveOf = (time, valueAt) => ({
  time,
  values: { energy: { unit: 'J', resolution: 0, values: time.map(valueAt) } },
});
const compared = (expected, actual, demand = {}) =>
  compareCurve(
    AGAINST,
    [expected, actual],
    { name: 'energy', norm: 'max', relative: 1e-9, ...demand },
    false,
  );
const wave = (time) => 2 + Math.sin(3 * time);

test('one smooth curve agrees with itself at any steps, and not with one that is 1% off', () => {
  const random = seededRandom('steps');
  const unevenly = (count) =>
    evenly(count).map((time, n) => (n % count ? time + (0.8 * (random() - 0.5)) / count : time));
  for (let n = 0; n < 50; n++) {
    const [first, second] = [0, 1].map(() => unevenly(40 + Math.floor(300 * random())));
    const off = (time) => 1.01 * wave(time);
    const verdictOf = (valueAt) =>
      compared(curveOf(first, wave), curveOf(second, valueAt), { relative: 1e-5 }).verdict;
    expect([verdictOf(wave), verdictOf(off)]).toEqual(['pass', 'fail']);
  }
});

test('the norms of a difference that grows as t are 1 and 1/√3', () => {
  const pair = [curveOf(evenly(7), () => 1), curveOf(evenly(500), (time) => 1 + time)];
  expect(compared(...pair).actual).toBeCloseTo(1, 9);
  expect(compared(...pair, { norm: 'l2' }).actual).toBeCloseTo(1 / Math.sqrt(3), 5);
});

test('a failure says from what time, even for a spike between the rows of the other curve', () => {
  const spiked = curveOf(evenly(1000), (time, n) => wave(time) + (n === 613 ? 0.5 : 0));
  const check = compared(curveOf(evenly(20), wave), spiked);
  expect(check).toMatchObject({ verdict: 'fail', departure: { time: 0.613 } });
  expect(Math.max(...check.curves.actual.values)).toBeGreaterThan(3.4);
});

test('a curve that is right as far as it goes fails for ending early or starting late', () => {
  const whole = curveOf(evenly(100), wave);
  expect(compared(whole, curveOf(evenly(90, 0.9), wave))).toMatchObject({
    verdict: 'fail',
    reason: expect.stringContaining('ends at 900 ms'),
  });
  expect(compared(whole, curveOf(evenly(100).slice(30), wave)).reason).toContain('starts at');
});

test('rows that are too few to tell neither pass nor fail', () => {
  const ringing = (time) => 2 + Math.sin(40 * time);
  const whole = curveOf(evenly(100), ringing);
  const without = (isLeftOut) =>
    curveOf(
      evenly(100).filter((_, n) => !isLeftOut(n)),
      ringing,
    );
  const [gap, coarse] = [without((n) => n > 10 && n < 90), without((n) => n % 10 > 0)];
  for (const pair of [
    [whole, gap],
    [whole, coarse],
    [gap, whole],
  ])
    expect(compared(...pair, { relative: 0.01 })).toMatchObject({
      verdict: 'inconclusive',
      reason: expect.stringContaining('too few rows'),
    });
});

test('a coarse curve that is 5% off has that root mean square', () => {
  const pair = [curveOf(evenly(500), () => 1), curveOf(evenly(10), () => 1.05)];
  expect(compared(...pair, { norm: 'l2' }).actual).toBeCloseTo(0.05, 9);
});
