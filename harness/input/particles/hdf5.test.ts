import { join } from 'node:path';
import * as h5 from 'h5wasm/node';
import { expect, test } from 'vitest';
import { scratch } from '../../testing/files.ts';
import { readParticleSet } from './index.ts';

await h5.ready;

/** Each group has four particles at z = its index, with tensors that count up from 0. */
function read(groups, layout = {}, options = {}) {
  const path = join(scratch(), 'out.h5');
  const file = new h5.File(path, 'w');
  Object.entries(groups).forEach(([name, time], index) => {
    const group = file.create_group(name);
    if (time !== null) group.create_attribute('time', time, null, '<d');
    for (const axis of 'xyz')
      group.create_dataset({ name: axis, data: new Float64Array(4).fill(index) });
    const counting = (length) => Float64Array.from({ length }, (_, n) => n);
    group.create_dataset({ name: 'stress', data: counting(36), shape: [4, 3, 3] });
    group.create_dataset({ name: 'disp', data: counting(12), shape: [4, 3] });
  });
  file.close();
  return readParticleSet(path, layout, options);
}

test.each([
  [{ 'Step#9': null, 'Step#10': null }, 'number, /Step#10,'],
  [{ b: 0.1, a: 0.2 }, 'time, /a,'],
])('of the groups %j the last is read', async (groups, note) => {
  const { columns, notes } = await read(groups);
  expect(columns.z[0]).toBe(1);
  expect(notes).toEqual([expect.stringContaining(note)]);
});

test.each([
  [{ PartType0: null, PartType1: null }, {}, 'columns: { x: /PartType1/x }'],
  [{ g0: 1, g1: 1 }, {}, 'positions in several groups'],
  [{ s0: 0, s1: 1 }, { disp: '/s0/disp' }, 'its last step is /s1'],
  [{ p: 0 }, { s: 'stress:9' }, 'from stress_0 to stress_8'],
  [{ p: 0 }, { s: 'stress_y' }, 'is no component of stress'],
  [{ p: 0 }, { pressure: 'stress' }, 'Name one component'],
])('the groups %j with the columns %j are refused', async (groups, columns, message) => {
  await expect(read(groups, { columns })).rejects.toThrow(message);
});

test('an array gives a field for each component, and a name picks one', async () => {
  const columns = { s: 'stress', a: '/p/stress:4', b: 'disp[1]', c: 'disp_y' };
  const set = await read({ p: 0 }, { columns }, { wanted: ['s_4', 'stress_4'] });
  expect(Object.keys(set.columns).filter((name) => name.startsWith('s_'))).toHaveLength(9);
  for (const name of ['s_4', 'stress_4', 'a'])
    expect([...set.columns[name]]).toEqual([4, 13, 22, 31]);
  for (const name of ['b', 'c']) expect([...set.columns[name]]).toEqual([1, 4, 7, 10]);
});

test('a check of a whole tensor is refused', async () => {
  await expect(read({ p: 0 }, {}, { wanted: ['stress'] })).rejects.toThrow('Name a component');
});
