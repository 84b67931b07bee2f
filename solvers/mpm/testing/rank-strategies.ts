// What the quick and the slow tests of the rank strategies have in common.
import { expect } from 'vitest';
import { ELASTIC, EOS, FIELDS, box, difference, mm, problem } from '../../testing/problems.ts';

export const SOLVERS = ['ghost-particle', 'vertex-ghost'];
export const total = ({ workers }, name) =>
  workers.reduce((sum, { counts }) => sum + (counts[name] ?? 0), 0);

/** The Riemann cube, with `cells` of 2 mm a side. */
export function cube(cells, rest = {}) {
  const [L, H, material] = [2 * cells, cells, { ...ELASTIC, eos: EOS }];
  const part = (min, max, pressure) => box(mm(...min), mm(...max), { material, pressure });
  return problem({
    bodies: [
      part([0, 0, 0], [H, H, H], 1e5),
      part([0, 0, H], [H, H, L], 1e9),
      part([0, H, 0], [H, L, L], 1e9),
      part([H, 0, 0], [L, L, L], 1e9),
    ],
    walls: [0, 1, 2].flatMap((axis) => mm(0, L).map((at) => ({ axis, at, kind: 'slip' }))),
    endTime: 2e-6,
    ...rest,
  });
}

export function expectSame(actual, expected) {
  expect(actual.all.map(({ id }) => id)).toEqual(expected.all.map(({ id }) => id));
  expect(actual.steps).toBe(expected.steps);
  for (const field of FIELDS)
    expect(difference(actual.all, expected.all, field)).toBeLessThan(1e-9);
  // Walls that lie along the faces between ranks must be tallied once.
  const scale = Math.hypot(...expected.last.impulse) || 1;
  expect(
    Math.hypot(...actual.last.impulse.map((it, a) => it - expected.last.impulse[a])) / scale,
  ).toBeLessThan(1e-9);
}
