import { sum } from 'simple-statistics';
import { expect, test } from 'vitest';
import { BlockTimes } from './block-times.ts';

test.each([
  [100, 1],
  [256, 1],
  [257, 2],
  [5000, 32],
])('%i steps make blocks of %i, which add up to the whole', (steps, size) => {
  const blocks = new BlockTimes();
  for (let step = 0; step < steps; step++) blocks.addStep(step);
  expect(blocks.seconds).toHaveLength(Math.ceil(steps / size));
  expect(blocks.seconds[0]).toBe((size * (size - 1)) / 2);
  expect(sum(blocks.seconds)).toBe((steps * (steps - 1)) / 2);
});
