import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { totalParticles } from '../../../solvers/geometry/fill.ts';
import { loadCase } from './index.ts';
import { InputError } from '../../input/input-error.ts';
import { barText, scratchFile } from '../../testing/files.ts';

const load = (content) => loadCase(scratchFile('bar.yaml', content)).problemAt('tiny');

test.each([
  ['taylor-bar', 'model-1', 56_056],
  ['taylor-bar', 'model-2', 244_524],
  ['taylor-bar', 'model-3', 1_155_192],
  ['taylor-bar', 'model-4', 12_416_320],
  ['debris-cloud', 'model-1', 847_888],
  ['debris-cloud', 'model-2', 13_542_030],
  ['riemann-cube', 'paper', 30_375_000],
])('%s, %s, is within 3%% of the paper’s %i particles', (name, size, published) => {
  const count = totalParticles(loadCase(name).problemAt(size));
  expect(Math.abs(count / published - 1)).toBeLessThan(0.03);
});

describe('a file as people save it gives the clean result', () => {
  const micro = barText('80 us', '80 µs');
  test.each([
    ['CRLF', micro.replaceAll('\n', '\r\n')],
    ['a byte-order mark', `\ufeff${micro}`],
    ['UTF-16 with a mark', iconv.encode(micro, 'utf-16')],
    ['big-endian UTF-16 without one', iconv.encode(micro, 'utf-16be')],
    ['Windows-1252', iconv.encode(micro, 'windows-1252')],
    ['a Greek mu', barText('80 us', '80 μs')],
    ['no space before the unit', barText('25.4 mm', '25.4mm')],
    ['a no-break space', barText('25.4 mm', '25.4\u00a0mm')],
    ['Fortran’s exponent', barText('117 GPa', '1.17D11')],
    ['other units', barText('8930', '8.93 g/cm³').replace('385', '0.385 kJ/(kg·K)')],
  ])('%s', (_, content) => {
    expect(load(content)).toEqual(load(barText()));
  });
});

describe('an error names the line, the field and the cause', () => {
  const second =
    '  - { shape: sphere, center: [0, 0, 25 mm], radius: 3 mm, material: copper }\nwalls:';
  test.each([
    [
      '0.35',
      '35',
      'bar.yaml:7: materials.copper.poissonRatio must be above -1 and below 0.5, got 35. Did you mean 0.35?',
    ],
    ['0.35', '0,35', ':7: materials.copper.poissonRatio must be written with a decimal point'],
    ['density', 'densty', ':5: materials.copper.densty is not a known key. Did you mean density?'],
    [
      '117 GPa',
      '117 mm',
      ':6: materials.copper.youngsModulus must be in a unit that converts to Pa',
    ],
    ['117 GPa', '117 gpa', ':6: materials.copper.youngsModulus has the unit "gpa"'],
    ['8930', '.nan', ':5: materials.copper.density must be a finite number'],
    ['8930', '', ':5: materials.copper.density must be a finite number, got nothing'],
    ['n: 1,', 'n: 1, m: 1,', ':8: materials.copper.strength.meltTemperature is missing'],
    [
      'shape: cylinder',
      'shape: cilinder',
      ':11: bodies[0].shape cannot be "cilinder". Did you mean cylinder?',
    ],
    [
      'material: copper',
      'material: coper',
      ':16: bodies[0].material names no material. Did you mean copper?',
    ],
    ['material: copper', 'material: toString', ':16: bodies[0].material names no material'],
    ['[0, 0, -190]', '[0, -190]', ':17: bodies[0].velocity must be three values'],
    ['3.8 mm', '0.1 mm', ':11: bodies[0] has no particles at size tiny'],
    ['walls:', second, ':18: bodies[1] overlaps bodies[0]'],
    ['at: 0, kind: slip', 'at: 9 mm, kind: contact', ':19: walls[0] is one-sided'],
    ['{ axis: z, at', '{ axis: x, at', ':22: measure needs a cylinder, and a wall across its axis'],
    ['endTime: 80 us\n', '', ':1: endTime is missing'],
    ['cfl: 0.7', 'cfl: 0.7\ncfl: 0.4', ':22: Map keys must be unique'],
    ['cell: 1.52 mm', 'cell: 0.5 mm', ':24: sizes.tiny.cell must be at least the spacing'],
  ])('%s → %s', (from, to, message) => {
    expect(() => load(barText(from, to))).toThrow(InputError);
    expect(() => load(barText(from, to))).toThrow(message);
  });

  test('all at once', () => {
    expect(() => load(barText('0.35', '35').replace('80 us', '-1'))).toThrow(
      /:7: .*\n.*:20: endTime must be above 0/,
    );
  });

  test.each([
    ['', 'the file must be a mapping of keys to values, got nothing'],
    [Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]), 'not a text file'],
  ])('a file that is no case', (content, message) => {
    expect(() => load(content)).toThrow(message);
  });
});
