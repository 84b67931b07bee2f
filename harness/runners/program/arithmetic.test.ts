import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../input/input-error.ts';
import { parseFormula } from './arithmetic.ts';

const valueOf = (text) => parseFormula(text).evaluate((name) => ({ nx: 10, ranks: 64 })[name]);

test.each([
  ['nx * ranks', 640],
  ['1 + 2 * 3 - 4 / 8', 6.5],
  ['(1 + 2) * 3', 9],
  ['2 ^ 3 ^ 2', 512],
  ['2 * 3 ^ 2', 18],
  ['floor(ranks ^ (1/3))', 4],
  ['round(nx * cbrt(2))', 13],
  ['max(1, ranks % 5, -nx)', 4],
  ['0.1 + 0.2', 0.3],
  ['1e-3', 0.001],
  ['-nx^2', -100],
  ['(-nx)^2', 100],
  ['exp(-(nx / 10)^2)', 0.367879441171],
  ['200 / -nx^2 * 3', -6],
  ['-2 ^ -1 ^ 2 + 1', 0.5],
  ['1 - -abs(-2)^2 - 1e-1^2', 4.99],
  ['2 ^ 53 - 1', 9007199254740991],
  ['floor(123456789012345 / 2)', 61728394506172],
  ['1.1 * 1e12', 1100000000000],
])('%s is %f', (text, value) => {
  expect(valueOf(text)).toBe(value);
});

test.each([
  ['nx ranks', 'is not a formula'],
  ['nx *', 'is not a formula'],
  ['{nx} * 2', 'Use names without braces'],
  ['sqr(nx)', 'Did you mean sqrt?'],
  ['round(nx, 2)', 'it takes 1'],
  ['process.exit(1)', 'is not arithmetic'],
  ['nx = 3', 'is not arithmetic'],
  ['1,5', 'is not arithmetic'],
])('%s is refused', (text, message) => {
  expect(() => parseFormula(text)).toThrow(message);
});

test('any text gives a number or a message', () => {
  const scraps = fc.constantFrom(...'nx|ranks|1|0.5|+|-|*|/|^|(|)|,| |min|.|[|`|"'.split('|'));
  const property = fc.property(fc.array(scraps, { maxLength: 8 }), (parts) => {
    try {
      return typeof parseFormula(parts.join('')).evaluate(() => 2) === 'number';
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
