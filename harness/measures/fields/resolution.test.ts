import { expect, test } from 'vitest';
import { resolutionOf } from './resolution.ts';

test.each([
  ['counts', [10976, 10975, 12], 0],
  ['pressures of five digits', [1.2345e7, 9.8765e8], 1e-4],
  ['lengths of six digits', [0.123456, 12.5], 1e-5],
  ['round numbers', [0.25, 0.5], 0],
  ['numbers with all their digits', [Math.PI], 0],
])('the last digit of %s', (_, values, resolution) => {
  expect(resolutionOf([Float64Array.from(values)])).toBeCloseTo(resolution, 12);
});
