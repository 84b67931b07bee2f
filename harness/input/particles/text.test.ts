import { writeFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../input-error.ts';
import { scratchFile } from '../../testing/files.ts';
import { parseNumber } from '../tables/number.ts';
import { readParticleSetSync } from './index.ts';

const setOf = (text, layout = {}, options = {}) =>
  readParticleSetSync(scratchFile('p', text), layout, options);

const read = (text, layout = {}) => {
  const { x, y, z } = setOf(text, { units: { length: 'mm' }, ...layout }).columns;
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
  'a MATLAB comment as header': '% x y z\n1.5 2 3\n-4 5 0.25 % last\n',
  'R with row names': '"x" "y" "z"\n"1" 1.5 2 3\n"2" -4 5 0.25\n',
  'pandas with an index': ',x,y,z\n0,1.5,2,3\n1,-4,5,0.25\n',
  'a title that names the axes': '# x y z of the bar\nx y z\n# x y z\n1.5 2 3\n-4 5 0.25\n',
  'units after an underscore': 'x_cm,y/mm,z in um\n0.15,2,3000\n-0.4,5,250\n',
  'a row of units': 'x,y,z\n[cm],mm,(um)\n0.15,2,3000\n-0.4,5,250\n',
  'a cell of two lines': 'x,y,z,note\n1.5,2,3,"a\nb"\n-4,5,0.25,c\n',
  'a row of dashes for units': 'id,x,y,z\n,-,-,-\n1,1.5,2,3\n2,-4,5,0.25\n',
  ParaView: '"Points:0","Points:1","Points:2"\n1.5,2,3\n-4,5,0.25\n',
  Markdown: '| x | y | z |\n|---|---|---|\n| 1.5 | 2 | 3 |\n| -4 | 5 | 0.25 |\n',
  'a column of times': 'x y z time\n9 9 9 0\n8 8 8 0\n1.5 2 3 1e-6\n-4 5 0.25 1e-6\n',
  'steps by particle': 'step,x,y,z\n0,9,9,9\n10,1.5,2,3\n0,8,8,8\n10,-4,5,0.25\n',
  'times in comments': '# t = 0\nx y z\n9 9 9\n8 8 8\n\n# t = 0.5\nx y z\n1.5 2 3\n-4 5 0.25\n',
  'tecplot on one line': 'TITLE="a" VARIABLES="X","Y","Z" ZONE I=2\n1.5 2 3\n-4 5 0.25\n',
  'tecplot with auxiliary data':
    'VARIABLES=X Y Z\nDATASETAUXDATA a="1"\nZONE I=2\nAUXDATA N="7"\n1.5 2 3\n-4 5 0.25\nGEOMETRY X=1\n1\n2\n0 0\n',
  'tecplot with decimal commas': 'VARIABLES=X Y Z\nZONE I=2, F=POINT\n1,5 2 3\n-4 5 0,25\n',
  'tecplot in blocks':
    'VARIABLES=X Y Z C D\nZONE N=2 E=1 DATAPACKING=BLOCK ZONETYPE=FELINESEG VARLOCATION=([4]=CELLCENTERED)\n1.5 -4 2\n5 3 .25\n7\n2*0\n1 2\n',
  'tecplot zones of ranks':
    'VARIABLES=X Y Z\nZONE T="rank 0"\n1.5 2 3\nZONE T="rank 1" I=0\nZONE T="rank 2"\n-4 5 0.25\n',
  'tecplot with a time variable':
    'VARIABLES=TIME X Y Z\n0 9 9 9\n0 8 8 8\n1 1.5 2 3\n1 -4 5 0.25\n',
  'legacy VTK':
    '# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 2 double\n1.5 2 3 -4\n5 0.25\n',
  'VTK XML':
    '<VTKFile type="PolyData"><PolyData><Piece NumberOfPoints="2"><Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">1.5 2 3 -4 5 0.25</DataArray></Points></Piece></PolyData></VTKFile>',
  tecplot:
    'TITLE = "t"\nVARIABLES = "X"\n"Y" "Z"\nZONE T="t=0"\n9 9 9\nZONE T="t=1, I=1", I=2\nF=POINT\n1.5 2\n3 -4 5 0.25\n',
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
  ['VARIABLES=X,Y,Z\nZONE I=2 DATAPACKING=BLOCK\n1 2 3', /cut short, after 3 of its 6 values/],
  [
    'VARIABLES=X,Y,Z\nZONE I=3 F=POINT\n1 2 3 9\n1 2 4 9\n1 2 5 9',
    /first row has 4, and VARIABLES names 3/,
  ],
  ['VARIABLES=X,Y,Z\n1 2 3 9\n1 2 4 9\n1 2 5 9', /p:2: it has 4 values/],
  ['VARIABLES=X,Y,Z\nZONE I=1\n1 2 3\n4 5 6', /p:4: the zone of line 2 has more values/],
  ['VARIABLES=X,Y,Z\nZONE\n1 2 3\nZONE\n4 5 6', /p:4: its 2 zones have no SOLUTIONTIME/],
  ['x y z\n0 0 0\n1 1 1\nx y z\n0 0 0\n1 1 2\n', /p:5: a new block of rows/],
  ['x y z time\n0 0 0 1\n1 1 1 2\n2 2 2 3\n', /does not split the rows into frames/],
  ['x,y,zz\n1,2,3\n', /no column z.*If zz holds it/],
  ['x,y,z,vx,vy\n1,2,3,0,0\n1,2,4,0,0\n', /no column vz/],
  ['x,y,z\n', /has no rows of data/],
  [
    FORMS['VTK XML'].replace('0.25', 'nan'),
    /z is NaN for particle 2 of 2, at \(-0.004, 0.005, NaN\) m/,
  ],
  [FORMS['VTK XML'].replace(' 0.25', ''), /has 5 values, where 2 points need 6/],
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
  const path = scratchFile('p', '');
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), scraps), { minLength: 1, maxLength: 5 });
  const property = fc.property(fc.constantFrom(...Object.values(FORMS)), edits, (text, changes) => {
    const damaged = changes.reduce(
      (it, [at, cut, scrap]) =>
        it.slice(0, at % (it.length + 1)) + scrap + it.slice((at % (it.length + 1)) + cut),
      text,
    );
    try {
      writeFileSync(path, damaged);
      return Object.values(readParticleSetSync(path, {}).columns).every((it) =>
        it.every(Number.isFinite),
      );
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 2, numRuns: 800 });
});

test.each([
  ['utf-8', true, '\r\n'],
  ['utf-16le', true, '\r\n'],
  ['utf-16be', false, '\n'],
  ['utf-32le', true, '\n'],
  ['windows-1252', false, '\r'],
])('a table of several chunks is read whole in %s', (encoding, addBOM, newline) => {
  const rows = Array.from({ length: 18_000 }, (_, n) => `${n},0.5,-1e3,é`);
  const bytes = iconv.encode(['x (µm),y,z,note', ...rows].join(newline), encoding, { addBOM });
  const { count, columns } = setOf(bytes);
  expect(count).toBe(rows.length);
  expect(columns.x.every((x, n) => x === n * 1e-6 && columns.z[n] === -1000)).toBe(true);
});

test('known values come back from any ordinary table, or it is refused', () => {
  const printers = [
    String,
    (v) => v.toExponential(16),
    (v) => v.toExponential().replace('e', 'D'),
    (v) => `"${v}"`,
    (v) => String(v).replace('.', ','),
  ];
  const value = fc.double({ min: -1e6, max: 1e6, noNaN: true });
  const table = fc.record({
    rows: fc.array(fc.tuple(value, value, value), { minLength: 1, maxLength: 4 }),
    print: fc.constantFrom(...printers),
    separator: fc.constantFrom(',', ', ', ';', '\t', ' ', '   ', ' | '),
    title: fc.constantFrom('', 'Run 12 of the bar\n', '# x y z of 2 bodies\n\n'),
    mark: fc.constantFrom('', '# ', '% '),
    newline: fc.constantFrom('\n', '\r\n', '\r'),
  });
  const path = scratchFile('p', '');
  const property = fc.property(table, ({ rows, print, separator, title, mark, newline }) => {
    const lines = [
      title + mark + ['X', 'Y', 'Z'].join(separator),
      ...rows.map((row) => row.map(print).join(separator)),
    ];
    writeFileSync(path, lines.join(newline));
    let columns;
    try {
      ({ columns } = readParticleSetSync(path, {}));
    } catch (error) {
      return error instanceof InputError && print === printers.at(-1);
    }
    return rows.every(
      ([x, y, z], n) => x === columns.x[n] && y === columns.y[n] && z === columns.z[n],
    );
  });
  fc.assert(property, { seed: 3, numRuns: 300 });
});

test('ones beside a label are data, and no row of units', () => {
  expect(setOf('x,y,z,phase\n1,1,1,m\n2,1,1,s\n').count).toBe(2);
});

test('two-dimensional data has z and vz of 0, and a note', () => {
  const { columns, notes } = setOf('x,y,vx,vy\n1,2,3,4\n');
  expect([...columns.z, ...columns.vy, ...columns.vz]).toEqual([0, 4, 0]);
  expect(notes).toEqual(['The data of p is two-dimensional, so z and vz are taken as 0.']);
});

test('columns that look meant, and misspelt keys, get a note', () => {
  expect(setOf('x,y,z,u,v,w,e\n1,2,3,4,5,6,7\n', { columns: { plasticStran: 'e' } }).notes).toEqual(
    [
      expect.stringContaining('Did you mean plasticStrain?'),
      expect.stringContaining('add columns: { vx: u, vy: v, vz: w }'),
    ],
  );
});

test('own fields are mapped or wanted, and a lenient reading falls back on bench’s names', () => {
  const text = 'x,y,z,c_v[1],c_v[2],c_v[3],dmg,Stress (MPa),plasticStrain\n1,2,3,4,5,6,7,8,9\n';
  const { columns } = setOf(
    text,
    { columns: { velocity: 'c_v', damage: 'dmg' } },
    { wanted: ['stress'] },
  );
  expect([...columns.vz, ...columns.damage, ...columns.stress]).toEqual([6, 7, 8e6]);
  const layout = { columns: { plasticStrain: 'epef', mass: 'm' } };
  expect(() => setOf(text, layout)).toThrow('has no column m.');
  expect(Object.keys(setOf(text, layout, { isLenient: true }).columns)).toEqual([
    'x',
    'y',
    'z',
    'plasticStrain',
  ]);
  expect(() => setOf(text, layout, { isLenient: true, wanted: ['mass'] })).toThrow('no column m.');
});
