import { expect, test } from 'vitest';
import { readAnyQuantity } from './any-quantity.ts';
import { DIFFERENCE } from './fields.ts';

test.each([
  ['5 °C', 5],
  ['9 °F', 5],
  ['0.5 K', 0.5],
  ['2 kPa', 2000],
  [3, 3],
])('a tolerance of %s is %d in SI', (written, value) => {
  expect(readAnyQuantity(written, DIFFERENCE)).toBeCloseTo(value, 9);
});

test('a temperature keeps its zero', () => {
  expect(readAnyQuantity('5 °C', {})).toBeCloseTo(278.15, 9);
});
