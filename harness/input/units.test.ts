import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseQuantity } from './units.ts';

test.each([
  ['6.58 km/s', 'm/s', 6580],
  ['1 Mbar', 'Pa', 1e11],
  ['25 °C', 'K', 298.15],
  ['1630 degC', 'K', 1903.15],
  ['298 K', 'K', 298],
  ['526 J/kg/K', 'J/(kg K)', 526],
  ['1 1/ms', '1/s', 1000],
  ['2 /s', '1/s', 2],
  ['−190', 'm/s', -190],
  ['3%', '', 0.03],
  ['0.38 mm', 'm', 0.00038],
])('%s in %s is %f', (text, si, value) => {
  expect(parseQuantity(text, si)).toBe(value);
});

test('any text gives a number or a complaint, and never an exception', () => {
  const unit = fc.string({ unit: fc.constantFrom(...'mksgKPa/*^-123( )°µ.'), maxLength: 12 });
  fc.assert(
    fc.property(unit, fc.constantFrom('m', 'K', 'Pa', ''), (text, si) => {
      expect(['number', 'string']).toContain(typeof parseQuantity(`1 ${text}`, si));
    }),
    { seed: 1, numRuns: 2000 },
  );
});
