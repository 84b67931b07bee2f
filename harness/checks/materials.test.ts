import { expect, test } from 'vitest';
import { checkMaterials } from './materials.ts';

test.each(checkMaterials())('$metric', ({ actual, expected, tolerance }) => {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(tolerance);
});
