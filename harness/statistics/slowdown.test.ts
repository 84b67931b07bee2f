import { expect, test } from 'vitest';
import { criticalValue } from './intervals.ts';

test.each([
  [0.025, 1, 12.706],
  [0.025, 10, 2.228],
  [0.001, 5, 5.893],
  [0.0005, 30, 3.646],
  [0.05, 1e6, 1.645],
])(
  'the tail %f of Student’s t with %i degrees of freedom starts at %f, as the tables say',
  (tail, freedom, value) => {
    expect(criticalValue(tail, freedom)).toBeCloseTo(value, 3);
  },
);
