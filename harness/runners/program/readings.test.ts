import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../input/input-error.ts';
import { scratch } from '../../testing/files.ts';
import { OutputReader } from './readings.ts';

const pattern = (source) => ({ pattern: source });
const STEPS = { name: 'steps', pattern: 'Step=\\s*(\\d+)' };
const ATOMS = { name: 'particles', pattern: '(\\d+) atoms' };
const PARTICLES = { name: 'particles', pattern: 'particles:\\s+(\\d+)' };
const TIME = { pattern: 'Loop time (\\S+)', si: 's' };
const LENGTH = { pattern: 'L = (\\S+)', si: 'm', unit: 'mm' };
const DIGITS = pattern('E = ([\\d.]+)');
const WORD = pattern('E = (\\S+)');
const ROW = pattern('^\\s*\\d+\\s+([\\d.]+)');
const KEY = { key: 't', si: 's' };

/** The number, or the message with which it is refused. */
function read({ name = 'it', ...reading }, log, folder = scratch()) {
  writeFileSync(join(folder, 'output.log'), log);
  try {
    return new OutputReader(folder, String).numbers({ [name]: { si: '', ...reading } })[name];
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

function each(rows) {
  test.each(rows)('%j gives %s', (log, expected, reading) => {
    const result = read(reading, log);
    expect(result).toEqual(expected instanceof RegExp ? expect.stringMatching(expected) : expected);
  });
}

describe('a number is read whole', () => {
  each([
    ['Step=1,234,567', 1_234_567, STEPS],
    ['Step=1,234, next', 1234, STEPS],
    ['Step=1.234.567', 1_234_567, STEPS],
    ['Step= 1e+06  L = 4', 1e6, STEPS],
    ['Step=1 234 567', 1_234_567, STEPS],
    ['Step=100 250.5', /one number or several/, STEPS],
    ['Step=100 2505', 100, STEPS],
    ['Step=12k', 12_000, STEPS],
    ['Step=1.2 million', 1.2e6, STEPS],
    ['Step=12 M = 5', 12, STEPS],
    ['Step=10/200', 10, STEPS],
    ['Step=10: done', 10, STEPS],
    ['Step=2.5', /a count must be a whole number/, STEPS],
    ['Step=1.000', /decimals or between thousands/, STEPS],
    ['Step=100 x 100', /not one finite number/, STEPS],
    ['E = 12 k', 12_000, DIGITS],
    ['Step=0x1F', /not one finite number/, STEPS],
    ['Step=10x10x10', /not one finite number/, STEPS],
    ['with 1,234,567 atoms', 1_234_567, ATOMS],
    ['with 1.0E+06 atoms', 1e6, ATOMS],
    ['with 12 000 atoms', 12_000, ATOMS],
    ['rank 0 512 atoms', 512, ATOMS],
    ['N=1,234,567, done', 1_234_567, pattern('N=(\\d+),')],
    ['10,200,300', 200, pattern('^\\d+,(\\d+),')],
    ['100 200 300', 100, pattern('^(\\d+)')],
    ['n 100 200', 100, pattern('n (\\d+) \\d+')],
    ['n 1 234', 1234, pattern('n ([\\d ]+)')],
    ['E = -3', -3, DIGITS],
    ['E is -3.5', -3.5, pattern('E\\D*([\\d.]+)')],
    ['E = 12345', 12_345, pattern('E.*(\\d+)')],
    ['run-3', 3, pattern('(\\d+)$')],
    ['E = 0.1234-103', 0.1234e-103, DIGITS],
    ['E = 1.5 x 10^3', 1500, DIGITS],
    ['E = 1.00E+00-2.00E+00', 1, DIGITS],
    ['E = 1.#INF', /not one finite number/, DIGITS],
    ['E = 1.5E+', /not one finite number/, DIGITS],
    ['E = 1/3', /not one finite number/, DIGITS],
    ['E = 10-100', /not one finite number/, WORD],
    ['E = 1.0+2.0i', /not one finite number/, DIGITS],
    ['E =\n\n   1.0e+03 *\n\n    1.2340', /not one finite/, pattern('E =\\s*(\\S+)')],
    ['E = np.float64(1.5)', 1.5, WORD],
    ['E = 1.5,T=3', 1.5, WORD],
    ['E = 1.234,5', 1234.5, WORD],
    ['E = (1,2)', /one number or two/, pattern('E = \\((\\d+)')],
    ['E = 1 2', /more than one number/, pattern('E = (.*)')],
    ['Loop time 12,5', 12.5, TIME],
    ['Loop time 1,250', /decimals or between thousands/, TIME],
    ['Loop time 12.5.', 12.5, TIME],
    ['Loop time 1:23.4', 83.4, { ...TIME, pattern: 'time ([\\d.]+)' }],
    ['Loop time 1 day, 1:02:03', 90_123, TIME],
    ['Loop time 1:23', /hours and minutes, or minutes and seconds/, TIME],
    ['Loop time 1m23.400s', 83.4, TIME],
    ['Loop time 2 min 5 s', 125, TIME],
  ]);
});

describe('a printed unit is honoured', () => {
  each([
    ['Loop time 12.5s', 12.5, TIME],
    ['Loop time 12.5 ms', 0.0125, TIME],
    ['Loop time 2 MINUTES.', 120, TIME],
    ['Loop time 12.5 on 4 procs', 12.5, TIME],
    ['Loop time 12.5 as measured', 12.5, TIME],
    ['Loop time 12.5 min 11 max 14', 12.5, TIME],
    ['Loop time 12.5 h = 0.1', 12.5, TIME],
    ['Loop time 12.5kg', /kg does not convert to s/, TIME],
    ['Time (ms): 12.5', 0.0125, { ...TIME, pattern: ': (\\S+)' }],
    ['Loop time 1.5 s, 20 ms per step', 1.5, TIME],
    ['E = 5 MPA', 5e6, { ...WORD, si: 'Pa' }],
    ['E = 25 C', 298.15, { ...WORD, si: 'K' }],
    ['E = 512 M', /M does not convert to B/, { ...WORD, si: 'B' }],
    ['L = 5 microns', 5e-6, LENGTH],
    ['L = 5 cm', 0.05, LENGTH],
    ['L = 5 [m]', 5, LENGTH],
    ['L = 5 in 100 steps', 0.005, LENGTH],
    ['L = 5 m 3', /its unit or the name of the next number/, LENGTH],
    ['L = 5 s', /s does not convert to mm/, LENGTH],
    ['E = 3%', 0.03, WORD],
    ['E = 3% CPU', 3, pattern('E = (\\S+)% CPU')],
    ['E = 5kJ', /Give the reading one too/, WORD],
    ['E = 2 kB', 2048, { ...WORD, si: 'B', unit: 'KiB' }],
    ['E = 2 Mbytes', 2e6, { ...WORD, si: 'B', unit: 'KiB' }],
  ]);
});

describe('a broken last line is never passed over', () => {
  each([
    ['Step=9999  L = 49.95\nStep=****  L =   NaN\n', /overflows its field/, STEPS],
    ['Step=9999  L = 49.95\nStep=****  L =   NaN\n', /"NaN"/, LENGTH],
    ['L = 10.00\nL =  9.50\n', 0.0095, LENGTH],
    ['L = 10.00\nL =-19.50\n', -0.0195, LENGTH],
    ['L = 1\nL =   oops\n', /"oops"/, LENGTH],
    ['L = 1\nL =  100 200\n', /one number or several/, LENGTH],
    ['E = 1\nE = -nan\n', /"-nan"/, DIGITS],
    ['E = 1\nE = <1e-16\n', /"<1e-16"/, DIGITS],
    ['E = 1\nE = diverged\n', /"diverged"/, DIGITS],
    ['E = 1\nE = NA\n', /"NA"/, DIGITS],
    ['E = 1\nE = -2\n', -2, DIGITS],
    ['E = 1\nE = \nDone\n', /"E =", is cut short/, DIGITS],
    ['Step=1\nStep=\n3 warnings\n', /cut short/, STEPS],
    ['Step=1 L = 4.5\nStep=2 L', /cut short/, LENGTH],
    ['L = 49.95\nL = 4', /cut short/, LENGTH],
    ['16 atoms\n***** atoms\n', /overflows/, ATOMS],
    ['n 1 E 5\nn *** E 6\n', 6, pattern('n \\d+ E (\\S+)')],
    [' 1 2.5\n 2 NaN\n', /"NaN"/, ROW],
    ['Loop time 1\nLoop time not known: 0\n', /"not"/, TIME],
  ]);
});

describe('unrelated later lines do no harm', () => {
  each([
    ['particles: 16\nparticles: written to end.csv\nLost particles: none\n', 16, PARTICLES],
    ['particles: 16\nWriting particles:\nDone\n', 16, PARTICLES],
    ['particles: 16\n*** particles: ***\n', 16, PARTICLES],
    ['L = 5\nCFL = 0.4\n', 0.005, LENGTH],
    ['Loop time 2\nLoop time per step 0.1\nLoop time by rank:\n', 2, TIME],
    [' 1 2.5\n**** END ****\n', 2.5, ROW],
    ['rank 0: E 1\nrank 1: E NaN\n', 1, pattern('rank 0: E (\\d+)')],
    ['  all 5\n    all 2\n', 5, pattern('^  all (\\S+)')],
  ]);
});

describe('terminals, launchers and encodings', () => {
  const DRIFT = pattern('^Drift (\\S+)');
  each([
    ['\x1b[1mLoop time\x1b[0m \x1b[32m12.5\x1b[0m\n', 12.5, TIME],
    ['\rL = 49.95\rL = 50', 0.05, LENGTH],
    ['Step=10\x1b[2K\x1b[1GStep=20', 20, STEPS],
    ['Step= 99\b\b\b100\n', 100, STEPS],
    ['[1,0]<stdout>:Drift 2\n', 2, DRIFT],
    ['Drift 1\n 0: Drift 2\n', 2, DRIFT],
    ['L =\n\n   9\n\nL =\n\n   49.9500\n\n', 0.04995, LENGTH],
    ['[1] "Drift 2"\n', 2, DRIFT],
    [' Drift   2.00000000    \n', 2, DRIFT],
  ]);

  test.each([
    ['Latin-1', Buffer.from('Durée 12.5 µs\n', 'latin1')],
    ['UTF-16', Buffer.from('\ufeffDurée 12.5 µs\r\n', 'utf16le')],
    [
      'UTF-8 after Latin-1',
      Buffer.concat([Buffer.from('é\n', 'latin1'), Buffer.from('Durée 12.5 µs')]),
    ],
    [
      'UTF-16 after ASCII',
      Buffer.concat([Buffer.from('go on\n'), Buffer.from('Durée 12.5 µs', 'utf16le')]),
    ],
  ])('%s', (_, bytes) => {
    expect(read({ pattern: 'Durée (\\S+)', si: 's' }, bytes)).toBe(12.5e-6);
  });
});

describe('JSON', () => {
  each([
    [' start\n {"t": 12.5}\n end', 12.5, KEY],
    ['Result: {"t": .5, "e": NaN, "f": *****}', 0.5, KEY],
    ["{'t': 2, 'ok': True}", 2, KEY],
    ['[0] {\n[0]   "t": [1, 2]\n[0] }\n', 2, KEY],
    ['{"t": "12 ms"}\n{"status": "done"}\n', 0.012, KEY],
    ['{"t": 1, "a\n{"t": 2}\n', 2, KEY],
    ['[{"t": 1}, {"t": 2}]', 1, { key: '[0].t' }],
    ['{"t": 1}\n{"t": NaN}\n', /"NaN"/, KEY],
    ['{"t": 1}\n{"t": 2', /from line 2, is broken or cut short/, KEY],
    ['{"t": 1}\n{\n  "t": 2,5,\n  "in": {"t": 3}\n}', /from line 2, is broken/, KEY],
    ['{"step": 1, "t": 1}\n{"step": 2}\n', /there is no t/, KEY],
    ['{"t": 1, "t": 2}', /gives t twice/, KEY],
    ['Done', /holds no JSON/, KEY],
  ]);

  test('a long series gives its last value, and one that only its start has', () => {
    const log = `{"n": 7}\n${`{"t": 1, "note": "${'a'.repeat(1000)}"}\n`.repeat(1100)}{"t": 2}\n`;
    expect([read(KEY, log), read({ key: 'n' }, log)]).toEqual([2, 7]);
  });

  test('a version keeps its last zero', () => {
    const reader = new OutputReader(scratch({ 'output.log': '{"v": 1.10}' }), String);
    expect(reader.text('version', { key: 'v' })).toBe('1.10');
  });
});

test('a value that is printed in any ordinary way comes back, or is refused', () => {
  const inLocale = (locale, options) => new Intl.NumberFormat(locale, options).format;
  const format = fc.constantFrom(
    String,
    (value) => value.toFixed(4).padStart(18),
    (value) => value.toFixed(2).replace('.', ','),
    (value) => value.toExponential(),
    (value) => value.toExponential(12).replace('e', 'D'),
    (value) => String(value).replace(/^(-?)0\./, '$1.'),
    (value) => inLocale('en-US')(value).replaceAll(',', ' '),
    inLocale('de-DE', { minimumFractionDigits: 2 }),
    ...['en-US', 'fr-FR', 'de-CH', 'sv-SE', 'en-IN'].map((locale) => inLocale(locale)),
  );
  const value = fc
    .tuple(
      fc.integer({ min: -1e9, max: 1e9 }),
      fc.integer({ min: 0, max: 8 }),
      fc.constantFrom(1, 100),
    )
    .map(([whole, drop, scale]) => (Math.trunc(whole / 10 ** drop) + 0) / scale);
  const group = fc.constantFrom('\\S+', '\\d+', '[\\d.]+', '[-+\\d.eE]+', '\\d+\\.\\d+', '.*');
  const lead = fc.constantFrom('E = ', 'E =\\s*', '^E = ', 'E\\D*');
  const end = fc.constantFrom('', '.', ',', ' J', 'J', '\x1b[0m', ' at the end');
  const folder = scratch();
  let refused = 0;
  fc.assert(
    fc.property(value, format, lead, group, end, (number, print, label, inside, after) => {
      const log = `E = 7.5\nE = ${print(number)}${after}\nDone\n`;
      const result = read({ pattern: `${label}(${inside})`, si: 'J' }, log, folder);
      if (typeof result === 'string') refused++;
      else expect(result).toBe(number);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(refused).toBeLessThan(60);
});
