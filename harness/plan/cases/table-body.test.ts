import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../testing/files.ts';
import { loadCase } from './index.ts';

const CASE = `name: block
materials: { steel: { density: 7800, youngsModulus: 200 GPa, poissonRatio: 0.3 } }
bodies: [{ shape: particles, file: p.csv, units: { length: mm }, material: steel }]
endTime: 1 us
sizes: { tiny: { spacing: 1 mm, cell: 2 mm } }
`;
const ROWS = Array.from({ length: 8 }, (_, n) => `${n & 1},${(n >> 1) & 1},${n >> 2}`);
const caseWith = (lines) =>
  loadCase(join(scratch({ 'c.yaml': CASE, 'p.csv': lines.join('\n') }), 'c.yaml'));

test.each([
  [['1,0,0.0000001'], 'lists 1 of its 9 particles'],
  [ROWS, 'lists 8 of its 16 particles'],
])('coincident rows are refused', (doubled, message) => {
  expect(() => caseWith(['x,y,z', ...ROWS, ...doubled]).problemAt('tiny')).toThrow(message);
});

test('columns that may be velocities are named in a warning', () => {
  const { warnings } = caseWith(['x,y,z,a,b,c', ...ROWS.map((row) => `${row},0,0,-190`)]);
  expect(warnings).toEqual([
    expect.stringMatching(/c.yaml:3: .*columns a, b and c of p.csv are not read/),
  ]);
});
