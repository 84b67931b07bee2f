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
  ['7.8 g/cc', 'kg/m^3', 7800],
  ['7.8 g cm⁻³', 'kg/m^3', 7800],
  ['7.8e-9 t/mm3', 'kg/m^3', 7800],
  ['7 800 kg/m**3', 'kg/m^3', 7800],
  ['1 ksi', 'Pa', 6_894_760],
  ['2 × 10⁵ N/mm²', 'Pa', 2e11],
  ['10^-3 s', 's', 0.001],
  ['10 000', '', 10_000],
  ['25 celsius', 'K', 298.15],
  ['25 ℃', 'K', 298.15],
  ['385 J/kg°C', 'J/(kg K)', 385],
  ['385 J/kg-K', 'J/(kg K)', 385],
  ['4 (km/s)^2/K', 'J/(kg K)', 4e6],
  ['3 mm/(m/s)', 's', 0.003],
  ['1e-300 mm', 'm', 1e-303],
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

test.each([
  ['1/3', '', /not a fraction/],
  ['1 1/2 in', 'm', /not a fraction/],
  ['3-5 mm', 'm', /a single number/],
  ['12 34 mm', 'm', /a single number/],
  ['1.2.3 mm', 'm', /a single number/],
  ['100 200', 'Pa', /one number or several/],
  ['1 h 30', 's', /has the unit/],
  ['5 mm 1', 'm', /has the unit/],
  ['5 mm/2', 'm', /has the unit/],
  ['1_00 mm', 'm', /has the unit/],
  ['7.8e-9 ton/mm^3', 'kg/m^3', /several meanings/],
  ['1e999 mm', 'm', /must be finite/],
])('%s in %s is refused', (text, si, message) => {
  expect(parseQuantity(text, si)).toMatch(message);
});

test('a number comes back however its digits are grouped and its power of ten is written', () => {
  const mark = fc.constantFrom('', ' ', '_', "'", '\u2009');
  const power = fc.constantFrom('e', 'E', 'D', ' x 10^', '*10**', '×10^');
  const exponent = fc.integer({ min: -20, max: 20 });
  fc.assert(
    fc.property(fc.integer(), mark, power, exponent, (whole, between, times, tens) => {
      const text = `${whole.toLocaleString('en-US').replaceAll(',', between)}${times}${tens} MPa`;
      expect(parseQuantity(text, 'Pa')).toBe(Number(`${whole}e${tens + 6}`));
    }),
    { seed: 1, numRuns: 500 },
  );
});
