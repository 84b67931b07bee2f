import { expect, test } from 'vitest';
import { riemannVelocity } from './riemann-exact.ts';

const [side, density, c, jump] = [0.2, 8930, 5174, 0.9999e9];

/** Σ over the cube's cosine modes, cut at `last`: another route to the same field. */
function kineticEnergyBySeries(time, last) {
  const b = (l) => (l === 0 ? 0.5 : (2 * Math.sin((l * Math.PI) / 2)) / (l * Math.PI));
  const weight = (l) => b(l) ** 2 * (l === 0 ? 1 : 0.5);
  const indices = [0, ...Array.from({ length: last / 2 }, (_, n) => 2 * n + 1)];
  let sum = 0;
  for (const l of indices)
    for (const m of indices)
      for (const n of indices)
        sum +=
          weight(l) *
          weight(m) *
          weight(n) *
          Math.sin((c * Math.PI * Math.hypot(l, m, n) * time) / side) ** 2;
  // What is cut off falls as 1/last.
  return (side ** 3 * jump ** 2 * sum) / (2 * density * c ** 2) + 640 / last;
}

function kineticEnergyByQuadrature(time) {
  const count = 60_000;
  // An additive sequence that fills the cube evenly.
  const steps = [0.8191725133961645, 0.6710436067037893, 0.5497004779019703];
  let sum = 0;
  for (let n = 1; n <= count; n++)
    sum +=
      Math.hypot(
        ...riemannVelocity(
          steps.map((it) => (it * n) % 1),
          (c * time) / side,
        ),
      ) ** 2;
  return (side ** 3 * jump ** 2 * sum) / (2 * density * c ** 2 * count);
}

test('the series gives the baseline’s 1387.2 J at 15 µs', () => {
  expect(Math.abs(kineticEnergyBySeries(15e-6, 200) - 1387.2)).toBeLessThan(0.5);
});

test.each([5e-6, 15e-6, 30e-6, 70e-6])(
  'the closed form has the series’ kinetic energy at %f s',
  (time) => {
    expect(
      Math.abs(kineticEnergyByQuadrature(time) / kineticEnergyBySeries(time, 100) - 1),
    ).toBeLessThan(0.01);
  },
);

test('the plateau moves into the octant at Δp/(2ρc), and nothing moves ahead of the wave', () => {
  expect(riemannVelocity([0.6, 0.05, 0.05], 0.3)).toEqual([expect.closeTo(-0.5, 12), 0, 0]);
  expect(riemannVelocity([0.9, 0.05, 0.05], 0.3)).toEqual([0, 0, 0]);
});

test('nothing moves through a wall', () => {
  for (const x of [0, 1]) expect(riemannVelocity([x, 0.3, 0.6], 1.37)[0]).toBeCloseTo(0, 12);
});
