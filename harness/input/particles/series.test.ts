import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../testing/files.ts';
import { readParticleSet } from './index.ts';

const read = (files, layout = {}) => readParticleSet(join(scratch(files), 'f.*'), layout);
const dump = (step, ...ids) =>
  `ITEM: TIMESTEP\n${step}\nITEM: NUMBER OF ATOMS\n${ids.length}\nITEM: ATOMS id x y z\n${ids.map((id) => `${id} ${id} 0 ${step}\n`).join('')}`;
const table = (...xs) => `x,y,z\n${xs.map((x) => `${x},0,0\n`).join('')}`;

test('of files at several times the last counts, and its ranks are joined', async () => {
  const set = await read({
    'f.90.0': dump(90, 1),
    'f.90.1': dump(90, 2),
    'f.100.0': dump(100, 1, 2),
    'f.100.1': dump(100),
  });
  expect([...set.columns.z]).toEqual([100, 100]);
  expect(set.files).toHaveLength(4);
  expect(set.notes).toEqual([]);
});

test.each([
  '',
  'x,y,z\n',
  '# nothing\n',
  dump(0),
  'VARIABLES=X,Y,Z\nZONE I=0\n',
  '# vtk DataFile Version 3.0\n\nASCII\nDATASET POLYDATA\nPOINTS 0 float\n',
])('the empty rank %j is normal, and only the union needs rows', async (empty) => {
  const full = empty.startsWith('ITEM') ? dump(0, 1, 2) : table(1, 2);
  expect((await read({ 'f.0': empty, 'f.1': full })).count).toBe(2);
  await expect(read({ 'f.0': empty })).rejects.toThrow('has no rows of data');
});

test.each([
  [
    'a rank’s series ends early',
    { 'f.0': dump(0, 1) + dump(5, 1), 'f.1': dump(0, 2) + dump(9, 2) },
  ],
  ['two ranks are at two times', { 'f.0': dump(5, 1, 2), 'f.1': dump(9, 3, 4) }],
  [
    'the last frame lacks a rank',
    { 'f.0.0': dump(0, 1), 'f.0.1': dump(0, 2), 'f.9.0': dump(9, 1) },
  ],
  ['files without times are numbered like steps', { 'f.0': table(1, 3), 'f.100': table(1.1, 3.1) }],
  ['files without times fill one region alike', { 'f.0': table(1, 3), 'f.1': table(1.1, 3.1) }],
  ['files without times share particles', { 'f.0': table(1, 3), 'f.1': table(1, 3.1) }],
])('it is refused when %s', async (_, files) => {
  await expect(read(files)).rejects.toThrow('Add series: true');
});

test('series says what files without times are', async () => {
  const files = { 'f.90': table(1, 3), 'f.100': table(2, 4) };
  expect([...(await read(files, { series: true })).columns.x]).toEqual([2, 4]);
  expect([...(await read(files, { series: false })).columns.x]).toEqual([1, 3, 2, 4]);
});

test('a field that only some ranks have is left out with a note', async () => {
  const { columns, notes } = await read({ 'f.0': 'x,y,z,mass\n1,2,3,4\n', 'f.1': table(7, 8) });
  expect(Object.keys(columns)).toEqual(['x', 'y', 'z']);
  expect(notes).toEqual([expect.stringMatching(/mass is left out.*f\.1/)]);
});

const withIds = (step, ...ids) =>
  `id,x,y,z\n${ids.map((id) => `${id},${id},0,0\n`).join('')}`.replace(/0\n/, `${step}\n`);
const grid = (name, content) =>
  Object.fromEntries(
    [0, 1, 2].flatMap((step) => [0, 1].map((rank) => [name(step, rank), content(step, rank)])),
  );
const ofRank = (step, rank) => withIds(step, 2 * rank, 2 * rank + 1);

test.each([
  [(step, rank) => `f.${step}_${rank}`, undefined],
  [(step, rank) => `f.${step}_${rank}`, true],
  [(step, rank) => `f.${rank}_${step}`, undefined],
  [(step, rank) => `f.${rank}.${step}`, true],
])('ids tell the step from the rank in %s, with series %s', async (name, series) => {
  const { columns, notes } = await read(grid(name, ofRank), { series });
  expect([...columns.z]).toEqual([2, 0, 2, 0]);
  expect(notes).toEqual([expect.stringContaining(name('<step>', '<rank>'))]);
});

test('without ids, two numbers need series: true, and the step comes first', async () => {
  const files = grid(
    (step, rank) => `f.${step}_${rank}`,
    (step, rank) => table(step + rank / 2, 20 + step + rank / 2),
  );
  await expect(read(files)).rejects.toThrow('do not tell which number is the step');
  expect([...(await read(files, { series: true })).columns.x]).toEqual([2, 22, 2.5, 22.5]);
});

test('a last step without a time that lacks a rank is refused', async () => {
  const files = grid((step, rank) => `f.${step}_${rank}`, ofRank);
  delete files['f.2_1'];
  await expect(read(files, { series: true })).rejects.toThrow('A rank may have stopped early');
});

test('series: true does not drop the file of a rank without a note', async () => {
  const { notes } = await read({ 'f.0': ofRank(0, 0), 'f.1': ofRank(0, 1) }, { series: true });
  expect(notes).toEqual([expect.stringContaining('only f.1 is read')]);
});
