import { expect, test } from 'vitest';
import { judge } from './check.ts';
import { checkMaterials } from './materials.ts';

const checks = checkMaterials();

test('every family of material tests is there', () => {
  expect(checks.length).toBeGreaterThan(60);
});

test.each(checks)('$metric', ({ verdict, actual, expected, tolerance }) => {
  // A check holds null for a value that is not finite, and null would count as 0 below.
  expect([actual, expected, tolerance].map(Number.isFinite)).toEqual([true, true, true]);
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance);
  expect(verdict).toBe('pass');
});

test.each([NaN, Infinity, null, undefined])(
  '%s fails any check, also one that expects 0',
  (value) => {
    for (const form of [{ absolute: 1 }, { bound: 'below' }, { bound: 'above' }])
      expect(judge({}, { value: 0, ...form }, '', value).verdict).toBe('fail');
  },
);
