// What users bring to a case: tables, sweeps, slips of units, and files past all limits.
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { eachSeed } from '../../../solvers/geometry/seeds.ts';
import { solve } from '../../../solvers/solve.ts';
import { task } from '../../../solvers/testing/problems.ts';
import { loadCase } from './index.ts';
import { InputError } from '../../input/input-error.ts';
import { measureNamed } from '../../measures/index.ts';
import { variantName, variantsOf } from '../sweep.ts';
import { barText, scratch, scratchFile } from '../../testing/files.ts';

function barAsTable(units = 'units: { length: mm }') {
  const rows = ['X;Y;Z;vx;vy;vz'];
  eachSeed(
    loadCase('taylor-bar').problemAt('tiny'),
    () => true,
    ({ position }) => {
      rows.push([...position.map((x) => x * 1000), 0, 0, -100].join(';').replaceAll('.', ','));
    },
  );
  const body = `bodies: [{ shape: particles, file: bar.csv, material: copper, velocity: [0, 0, -90], ${units} }]\nwalls:`;
  return loadCase(
    join(
      scratch({
        'c.yaml': barText().replace(/bodies:[^]*?\nwalls:/, body),
        'bar.csv': rows.join('\r\n'),
      }),
      'c.yaml',
    ),
  );
}

test('the bar’s particles from a table give the bar’s result, also on ranks', async () => {
  const values = async (theCase, settings) => {
    const problem = theCase.problemAt('tiny');
    return measureNamed('taylor').values(
      await solve(task(problem, { maxSteps: 40, ...settings })),
      problem,
    );
  };
  const [shape, table] = [
    await values(loadCase('taylor-bar')),
    await values(barAsTable(), { solver: 'vertex-ghost', workers: 3 }),
  ];
  for (const name of ['length', 'diameter', 'kineticEnergy', 'mass'])
    expect(table[name] / shape[name]).toBeCloseTo(1, 9);
});

test('a table in millimetres that does not say so is refused', () => {
  expect(() => barAsTable('').problemAt('tiny')).toThrow(
    /0.76 m apart, and the spacing is 0.00076 m/,
  );
});

test('a sweep sets any parameter, with its unit, and names each variant', () => {
  const bar = loadCase('taylor-bar');
  const sweep = { 'bodies[0].velocity[2]': [-100, '-0.2 km/s'], cell: ['2 mm'] };
  const variants = variantsOf(sweep).map((values) => bar.varied(values, 'tiny'));
  expect(
    variants
      .map((it) => it.problemAt('tiny'))
      .map(({ bodies, cell }) => [bodies[0].velocity[2], cell]),
  ).toEqual([
    [-100, 0.002],
    [-200, 0.002],
  ]);
  expect(variantName(bar.name, variantsOf(sweep)[0])).toBe(
    'taylor-bar [bodies[0].velocity[2]=-100, cell=2 mm]',
  );
  expect(() => bar.varied({ endtime: 1 })).toThrow(/With endtime=1: .*Did you mean endTime\?/);
  expect(() => bar.varied({ 'materials.coper.density': 1 })).toThrow(/Did you mean copper\?/);
  expect(() => bar.varied({ endTime: '3 mm' })).toThrow(/converts to s/);
});

test.each([
  ['117 GPa', '117', /youngsModulus is 117 Pa.*Did you mean 117 GPa\?/],
  ['117 GPa', '117000', /Did you mean 117000 MPa\?/],
  ['8930', '8.93', /:\d+: materials.copper.density.*Did you mean 8.93 g\/cm\^3\?/],
  ['8930', '8.93e-9', /Did you mean 8.93e-9 tonne\/mm\^3\?/],
  ['8930', '8.93 kg/m^3', /^$/],
])('%s written as %s warns', (from, to, warning) => {
  expect(loadCase(scratchFile('c.yaml', barText(from, to))).warnings.join()).toMatch(warning);
});

test('a wrong material is told together with the other errors', () => {
  const text = barText('material: copper', 'material: coper').replace('0.35', '35');
  expect(() => loadCase(scratchFile('c.yaml', text))).toThrow(
    /poissonRatio.*\n.*names no material/,
  );
});

const bomb = Array.from(
  { length: 12 },
  (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`,
);
test.each([
  ['brackets', `a: ${'['.repeat(4e5)}`, /nested more than 32 deep/],
  [
    'indentation',
    Array.from({ length: 900 }, (_, n) => `${' '.repeat(n)}a:`).join('\n'),
    /nested more than 32 deep/,
  ],
  ['a circle', 'a: &a [*a, *a]', /holds itself/],
  ['aliases', ['a0: &a0 x', ...bomb].join('\n'), /aliases expand to more than/],
  ['size', '#'.repeat(2 ** 21), /larger than 1 MiB/],
])('a file past the limit on %s is refused', (_, text, message) => {
  expect(() => loadCase(scratchFile('c.yaml', text))).toThrow(message);
});

test('any value in any place gives a case or a message, and never a crash', () => {
  const bar = loadCase('taylor-bar');
  const places = [
    'endTime',
    'spacing',
    'bodies[0].radius',
    'bodies.0.shape',
    'bodies',
    'materials.copper.eos.c0',
    'walls[0].at',
    'sizes',
    'name.x',
    '__proto__.x',
    '',
  ];
  const scraps = fc.constantFrom(
    '1',
    '-',
    '.',
    'e',
    'D',
    '9',
    ' ',
    'mm',
    'µs',
    '/',
    '(',
    '^',
    '°',
    'C',
    '%',
    ',',
    '0',
    '*',
  );
  const values = fc.array(scraps, { maxLength: 7 }).map((parts) => parts.join(''));
  const property = fc.property(fc.constantFrom(...places), values, (place, value) => {
    try {
      return bar.varied({ [place]: value }).sizes.length > 0;
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 3, numRuns: 1500 });
});
