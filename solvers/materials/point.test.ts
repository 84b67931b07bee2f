// The edges of the material models. Their closed forms are in suites/material-tests.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COPPER, ELASTIC, EOS, JOHNSON_COOK } from '../testing/problems.ts';
import { MaterialPoint } from './point.ts';

test('compression past the pole keeps a positive volume and a finite, positive pressure', () => {
  const state = new MaterialPoint({ ...ELASTIC, eos: EOS }).strain({ XX: -0.01 }, { times: 300 });
  expect(state.volumeRatio).toBeCloseTo(Math.exp(-3), 12);
  expect(state.pressure).toBeGreaterThan(0);
  expect(state.pressure).toBeLessThan(Infinity);
});

test('compression never meets a failure pressure, and a failed point keeps its viscosity', () => {
  const point = new MaterialPoint(
    { ...ELASTIC, failure: { pressure: -1.5e9 } },
    { viscosity: { quadratic: 1.5, linear: 0.06 } },
  );
  expect(point.strain({ XX: -0.1 }).failed).toBe(false);
  expect(point.strain({ XX: 0.2 })).toMatchObject({ failed: true, pressure: 0, vonMises: 0 });
  expect(point.strain({ XX: -0.01 }).viscosity).toBeGreaterThan(0);
});

test('on any path, stress stays within the yield surface and plastic strain never falls', () => {
  const component = fc.integer({ min: -1000, max: 1000 }).map((n) => n ** 3 * 1e-11);
  const gradient = fc.record(
    Object.fromEntries(
      ['XX', 'XY', 'XZ', 'YX', 'YY', 'YZ', 'ZX', 'ZY', 'ZZ'].map((ab) => [ab, component]),
    ),
  );
  let mostPlasticStrain = 0;
  const { A, B, n } = JOHNSON_COOK;
  fc.assert(
    fc.property(fc.array(gradient, { maxLength: 20 }), (path) => {
      const point = new MaterialPoint({ ...COPPER, strength: { ...JOHNSON_COOK, C: 0 } });
      let before = 0;
      for (const { vonMises, plasticStrain } of path.map((step) => point.strain(step))) {
        expect(vonMises).toBeLessThanOrEqual((A + B * plasticStrain ** n) * (1 + 1e-12));
        expect(plasticStrain).toBeGreaterThanOrEqual(before);
        before = plasticStrain;
      }
      mostPlasticStrain = Math.max(mostPlasticStrain, before);
    }),
    { seed: 1 },
  );
  expect(mostPlasticStrain).toBeGreaterThan(0.01);
});
