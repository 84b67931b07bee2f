import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderOfError, richardson } from './convergence.ts';

const levels = (cells, values) => cells.map((cell, n) => ({ cell, value: values[n] }));

test('the worked example of Celik and others, in their procedure for discretisation error', () => {
  // Ratios 1.5 and 1.333: order 1.53, extrapolated value 6.1685, GCI 2.2%.
  const { order, extrapolated, gci } = richardson(levels([1, 1.5, 2], [6.063, 5.972, 5.863]));
  expect([order.toFixed(2), extrapolated.toFixed(3), (100 * gci).toFixed(1)]).toEqual([
    '1.53',
    '6.168',
    '2.2',
  ]);
});

test('any power law is recovered, at any ratios', () => {
  const between = (low, high) =>
    fc.integer({ min: 100 * low, max: 100 * high }).map((n) => n / 100);
  fc.assert(
    fc.property(
      between(0.5, 4),
      between(1.25, 3),
      between(1.25, 3),
      fc.constantFrom(-2, 3),
      (order, inner, outer, factor) => {
        const cells = [inner * outer, 1, inner];
        const errors = cells.map((cell) => factor * cell ** order);
        expect(
          richardson(
            levels(
              cells,
              errors.map((error) => 7 + error),
            ),
          ),
        ).toMatchObject({ order: expect.closeTo(order, 8), extrapolated: expect.closeTo(7, 8) });
        expect(orderOfError(levels(cells, errors.map(Math.abs))).order).toBeCloseTo(order, 10);
      },
    ),
    { seed: 1 },
  );
});

test.each([
  ['swings', [1, 2, 1.5]],
  ['speeds up', [1, 3, 4]],
  ['stands still', [1, 1, 1]],
])('a metric that %s is not extrapolated', (_, values) => {
  expect(richardson(levels([1, 2, 4], values))).toEqual({
    order: null,
    extrapolated: null,
    gci: null,
  });
});
