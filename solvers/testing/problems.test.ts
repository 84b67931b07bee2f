import { expect, test } from 'vitest';
import { difference } from './problems.ts';

const withPressures = (...pressures) => pressures.map((pressure) => ({ pressure }));

test('the difference is relative to the largest expected value', () => {
  expect(difference(withPressures(1, -7), withPressures(2, -8), 'pressure')).toBe(1 / 8);
  expect(difference(withPressures(1), withPressures(1, 1), 'pressure')).toBe(Infinity);
});

test.each([[[]], [[null]], [[NaN]], [[undefined]]])('%o is not equal to itself', (pressures) => {
  const particles = withPressures(...pressures);
  expect(() => difference(particles, particles, 'pressure')).toThrow(/no particles|not finite/);
});
