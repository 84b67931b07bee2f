import { expect, test } from 'vitest';
import { scratchFile } from '../../testing/files.ts';
import { lastValueOf, readColumns } from './index.ts';

const last = (text) => lastValueOf('log', text, { name: 'length', si: 'm' });
const TABLE = 'Step length\n0 50\n100 49.95\n';

test.each([
  `${TABLE}Elapsed 12.5\n`,
  `${TABLE}Loop time of 12.5 on 1 procs\n4 4\n`,
  `${TABLE}16 atoms were written\n`,
  `${TABLE}\nRank time\n0 1.5\n1 1.6\n`,
  `${TABLE}The length is final\nTook 3 s 4\n`,
  `${TABLE}Final length\nElapsed 3\n`,
  `${'setting up\n'.repeat(500)}${TABLE}`,
  `box length\nis set\n${TABLE}`,
  `Step length\n0 7\nLoop time of 1\n${TABLE}`,
  'Step length\n0 7\nStep Temp length\n0 300 8\n5 300 49.95\n',
  'Step length\n0 50\nWARNING: hot\n100 49.95\n',
  'Step length\n0 50\nwrote a restart file\n100 49.95\n',
  'Step length\n0 NaN\n50\n100 49.95',
  'step;length\n-;cm\n1;4995,0\nsum;3\n',
  'name,length\nrod,3\nbar,49.95\ndone\n',
  'length\n50\n49,95\nElapsed 3\n',
  '# step length\n------ ------\n1 0.4995D+02\n',
  'date,step,length\n2024-01-02,1,49.95\n',
])('the last row of %j is found', (text) => {
  expect(last(text)).toBeCloseTo(49.95, 12);
});

test.each([
  [`${TABLE}200 NaN\nElapsed 3\n`, 'log:4: length is "NaN"'],
  [`${TABLE}200 *****\n`, 'log:4: length is "*****"'],
  [`${TABLE}**** 3 4\n`, 'log:4: it has 3 values'],
  [`${TABLE}200`, 'log:4: it is cut short'],
  [`${TABLE}WARNING: hot\n200`, 'log:5: it is cut short'],
  [`${TABLE}200 49.9Segmentation fault\n`, 'log:4: it has 3 values'],
  [`${TABLE}200 solver diverged\n`, 'log:4: it has 3 values'],
  [`${TABLE}wrote a restart file\n200 failed\n`, 'log:5: length is "failed"'],
  [`${TABLE}Step length\n`, 'log:4: the header has no whole row'],
  [`${TABLE}Step Temp length\n200 3`, 'log:4: the header has no whole row'],
  [`${TABLE}Timing of the ranks:\n4 12.5\n`, 'log:5: it cannot be told'],
  ['step,length\n1,2\n2,\n', 'log:3: length is nothing'],
  ['step,width\n1,2\n', 'a header that names length'],
])('%j is refused', (text, message) => {
  expect(() => last(text)).toThrow(message);
});

test('a curve joins the rows under repeated headers, in SI', () => {
  const path = scratchFile(
    'log',
    'LAMMPS\nTime KE (kJ)\n0 1\n1 2\nLoop time of 3\nTime T KE (kJ)\n2 300 4\nDone\n',
  );
  expect(
    readColumns(path, [
      { names: ['t0', 'time'], si: 's', unit: 'ms' },
      { names: ['KE'], unit: 'J' },
    ]),
  ).toEqual([
    { name: 'time', si: 's', values: Float64Array.of(0, 0.001, 0.002) },
    { name: 'KE', si: 'J', values: Float64Array.of(1000, 2000, 4000) },
  ]);
});

test('a curve with a broken row is refused', () => {
  const path = scratchFile('log', 'Time KE\n0 1\n1\n2 3\n');
  expect(() => readColumns(path, [{ names: ['KE'] }])).toThrow('log:3: it is cut short');
});

test.each([
  ['Loop time of 1\nStep Temp\n100 3\n', 'the later table "Step Temp" lacks it'],
  ['Loop time of 1\nTemp = 3 length   =  -2.57\n', 'printed later as "length = …"'],
  ['Loop time of 1\nRank time\n0 1.5\nwavelength = 3\nStep is done\nTook 3 s\n', undefined],
])('a table that is followed by %j keeps its value, with the note %s', (rest, expected) => {
  const notes = [];
  const take = (note) => notes.push(note);
  expect(lastValueOf('log', TABLE + rest, { name: 'length', si: 'm' }, take)).toBe(49.95);
  readColumns(scratchFile('log', TABLE + rest), [{ names: ['Step'] }, { names: ['length'] }], take);
  expect(notes).toEqual(expected ? Array(2).fill(expect.stringContaining(expected)) : []);
});
