import { expect, test } from 'vitest';
import { seededRandom } from '../../testing/random.ts';
import { NearestPoints } from './nearest.ts';
import { pairParticles } from './pairing.ts';

const arraysOf = (rows) => ({
  names: Object.keys(rows[0]),
  read: (name) => Float64Array.from(rows, (row) => row[name]),
});
const shuffled = (rows, random) =>
  rows
    .map((row) => [random(), row])
    .sort(([a], [b]) => a - b)
    .map(([, row]) => row);
const CLOUDS = {
  'a cube': (random) => ({ x: random(), y: random(), z: random() }),
  'a plane': (random) => ({ x: random(), y: random(), z: 0 }),
  'a lattice': (_, n) => ({ x: n % 7, y: Math.floor(n / 7) % 9, z: Math.floor(n / 63) }),
  'a plate with far debris': (random, n) => {
    const size = n % 10 === 0 ? 1e4 : 1e-3;
    return { x: size * random(), y: size * random(), z: size * random() };
  },
};
const cloudOf = (name, random) => Array.from({ length: 400 }, (_, n) => CLOUDS[name](random, n));

test.each(Object.keys(CLOUDS))('the tree finds what a search of all points does, in %s', (name) => {
  const random = seededRandom(name);
  const points = cloudOf(name, random);
  const tree = new NearestPoints(points.length, (axis) => arraysOf(points).read('xyz'[axis]));
  for (const { x, y, z } of cloudOf('a cube', random)) {
    const distances = points.map((it) => Math.hypot(it.x - x, it.y - y, it.z - z));
    expect(distances[tree.nearest(x, y, z, new Uint8Array(400))]).toBe(Math.min(...distances));
  }
});

test.each(Object.keys(CLOUDS))('shuffled particles of %s are paired by position', (name) => {
  const random = seededRandom(name);
  const expected = cloudOf(name, random).map((it, mark) => ({ ...it, mark }));
  const actual = shuffled(expected, random).map((it) => ({ ...it, x: it.x * (1 + 1e-13) }));
  const pairing = pairParticles(arraysOf(expected), arraysOf(actual));
  expect(pairing).toMatchObject({ by: 'position', lost: { count: 0 }, extra: { count: 0 } });
  expect([...pairing.partners]).toEqual(actual.map(({ mark }) => mark));
});

test.each([1, 1e9])('ids %d apart pair particles wherever they are', (step) => {
  const random = seededRandom(step);
  const expected = cloudOf('a cube', random).map((it, n) => ({ ...it, id: 5 + n * step }));
  const actual = shuffled(expected, random).map((it) => ({ ...it, x: random() }));
  const { by, partners } = pairParticles(arraysOf(expected), arraysOf(actual));
  expect(by).toBe('id');
  expect([...partners].map((n) => expected[n].id)).toEqual(actual.map(({ id }) => id));
});

test.each([true, false])('one lost and one doubled do not cancel (ids: %s)', (hasIds) => {
  const expected = cloudOf('a lattice').map((it, id) => (hasIds ? { ...it, id } : it));
  expect(pairParticles(arraysOf(expected), arraysOf(expected.with(40, expected[7])))).toMatchObject(
    { lost: { count: 1, first: 40 }, extra: { count: 1, first: 40 } },
  );
});

test('particles that coincide are each paired once', () => {
  const rows = cloudOf('a lattice').flatMap((it) => [it, it, it]);
  expect(pairParticles(arraysOf(rows), arraysOf(rows.toReversed()))).toMatchObject({
    lost: { count: 0 },
    extra: { count: 0 },
  });
});
