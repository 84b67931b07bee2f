// What the quick and the slow tests of the thread strategies have in common.
import { expect } from 'vitest';
import { FIELDS, difference, run, taylorBar } from '../../testing/problems.ts';

export const STRATEGIES = [
  ['array-expansion', {}],
  ['domain-decomposition', { cuts: 'uniform' }],
  ['domain-decomposition', { cuts: 'balanced' }],
];

/** `serial` is the Taylor bar's solution on one thread. */
export async function expectSerialResult(serial, settings) {
  const { all, steps, last } = await run(taylorBar(), settings);
  expect(steps).toBe(serial.steps);
  for (const field of FIELDS) expect(difference(all, serial.all, field)).toBeLessThan(1e-9);
  expect(last.kineticEnergy / serial.last.kineticEnergy).toBeCloseTo(1, 9);
}
