import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../input-error.ts';
import { parseNumber } from './number.ts';
import { parseParticles } from './particles.ts';

const read = (text, layout = {}) => {
  const { x, y, z } = parseParticles('p', text, { units: { length: 'mm' }, ...layout });
  return [...x, ...y, ...z].map((value) => Number((value * 1000).toPrecision(12)));
};

const FORMS = {
  clean: 'x,y,z\n1.5,2,3\n-4,5,0.25\n',
  'semicolons and decimal commas': 'x;y;z\n1,5;2;3\n-4;5;0,25\n',
  'a title, blank lines and any case':
    'My particles x y z;;\n\n X ; Y ; Z \n;;\n1,5;2;3\n\n-4;5;0,25',
  'quotes and more columns': 'sep=,\n"note","z","y","x"\n"a, b",3,2,"1,5"\nc,"0,25",5,-4\n',
  'tabs and units': 'x (cm)\ty [mm]\tz (µm)\n0.15\t2\t3000\n-0.4\t5\t250\n',
  'spaces and Fortran': '# x y z\n  0.15D+01  2.  3\n -4  5  .25q0\n',
  tecplot:
    'TITLE = "t"\nVARIABLES = "X"\n"Y" "Z"\nZONE T="a"\n9 9 9\nZONE T="I=1", I=2\nF=POINT\n1.5 2\n3 -4 5 0.25\n',
  'tecplot by ranks':
    'variables=x,y,z\nzone solutiontime=0\n9 9 9\nzone solutiontime=1\n1.5 2 3\nzone solutiontime=1 n=1 e=1\n-4 5 .25\n1 1 1 1\n',
  lammps: `ITEM: TIMESTEP\n0\nITEM: ATOMS x y z\n9 9 9\nITEM: TIMESTEP\n5\nITEM: NUMBER OF ATOMS\n2
ITEM: BOX BOUNDS pp pp pp\n-4 7\n0 1\n0 1\nITEM: ATOMS id xs y z\n1 0.5 2 3\n2 0 5 0.25\n`,
};

test.each(Object.entries(FORMS))('%s', (_, text) => {
  expect(read(text)).toEqual([1.5, -4, 2, 5, 3, 0.25]);
});

test.each([
  ['x,y,z\n1,5,2,3\n', /p:2: it has 4 values, and the header has 3. With decimal commas/],
  ['x;y;z\n1,5;2;3\n1.500;2;3\n', /p:2: 1,5 has a comma, and line 3: 1.500 has a point/],
  ['x\ty\tz\n1,500\t2\t3\n', /may have a decimal comma or a thousands separator/],
  ['x,y,z,t\n1,2,3', /p:2: it is cut short/],
  ['x,y,z\n1,2,3\n#DIV/0!,2,3', /p:3: x is "#DIV/],
  ['x,y,z\n1,,3\n', /p:2: y is nothing/],
  ['x,y,z\n1,2,NaN\n', /p:2: z is "NaN"/],
  ['x (kg),y,z\n1,2,3\n', /the unit of x must be a unit that converts to m/],
  ['x,y,z,vx\n1,2,3,4\n', /no column vy/],
  ['1,2,3\n', /header that names x, y and z/],
  ['VARIABLES=X,Y,Z\nZONE I=2\n1 2 3\n4 5', /p:2: the zone is cut short/],
  ['VARIABLES=X,Y,Z\nZONE I=1 DATAPACKING=BLOCK\n1 2 3', /BLOCK/],
  [FORMS.lammps.slice(0, -6), /has 1 whole atoms, and says that it has 2/],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('any double comes back from any of Fortran’s forms', () => {
  const doubles = fc
    .double({ noNaN: true, noDefaultInfinity: true })
    .filter((value) => value !== 0);
  const property = fc.property(doubles, fc.constantFrom('E', 'D', 'd', 'Q'), (value, letter) => {
    const text = value.toExponential();
    expect(parseNumber(text.replace('e', letter))).toBe(value);
    expect(parseNumber(text.replace(/e(?=[-+]\d{3})/, ''))).toBe(value);
  });
  fc.assert(property, { seed: 1 });
});

test('a damaged file gives finite numbers or a message, and never a crash', () => {
  const scraps = fc.constantFrom(
    '',
    '"',
    ',',
    ';',
    '\n',
    ' ',
    '\t',
    '(',
    ']',
    '*',
    '-',
    'e999',
    'ZONE ',
    'ITEM: ',
    'x',
    '#',
    '=',
    '\0',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), scraps), { minLength: 1, maxLength: 5 });
  const property = fc.property(fc.constantFrom(...Object.values(FORMS)), edits, (text, changes) => {
    const damaged = changes.reduce(
      (it, [at, cut, scrap]) =>
        it.slice(0, at % (it.length + 1)) + scrap + it.slice((at % (it.length + 1)) + cut),
      text,
    );
    try {
      return read(damaged).every(Number.isFinite);
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 4000 });
});
