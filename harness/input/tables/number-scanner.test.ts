import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NumberScanner } from './number-scanner.ts';

function scanned(text) {
  const values = new Float64Array(1);
  return new NumberScanner().scan(Buffer.from(text), 0, values, 0) === text.length
    ? values[0]
    : NaN;
}

test('any digits give the very double that Number gives', () => {
  const parts = [
    fc.bigInt({ min: 0n, max: 10n ** 22n }),
    fc.nat(22),
    fc.nat(22),
    fc.integer({ min: -140, max: 140 }),
  ];
  const property = fc.property(...parts, (whole, length, point, exponent) => {
    const digits = String(whole).slice(0, length + 1);
    const text = `-${digits.slice(0, point)}.${digits.slice(point)}e${exponent}`;
    return scanned(text) === Number(text);
  });
  fc.assert(property, { seed: 1, numRuns: 8000 });
});

test.each(['9007199254740993', '9007199254740995', '1e23', '4.9e-324', '0.1', '0e99'])(
  '%s is rounded as Number rounds it',
  (text) => {
    expect(scanned(text)).toBe(Number(text));
  },
);

test.each(['', '.', '-', '1e', '1e999', '1.2.3', 'nan'])('%j is no plain number', (text) => {
  expect(scanned(text)).toBeNaN();
});
