// The kernels alone: the patch test, and both searches against brute force.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { volumeOf } from '../geometry/solids.ts';
import { readPointState } from '../materials/state.ts';
import * as point from '../materials/kernels/layout.ts';
import * as node from '../nodes/kernels/layout.ts';
import { setVelocity } from '../nodes/records.ts';
import { Meter } from '../parallel/meter.ts';
import { RecordArray } from '../records.ts';
import { blankParticle } from '../solver.ts';
import { ELASTIC, box, problem } from '../testing/problems.ts';
import { host } from '../testing/ranks.ts';
import { createMemory } from '../wasm/arena.ts';
import { findPairs } from './contact.ts';
import * as at from './kernels/layout.ts';
import { createMesh } from './mesh.ts';
import { Model } from './model.ts';
import {
  SKIN,
  SUPPORT,
  createParticles,
  kernelStrength,
  listNeighbours,
  placeParticles,
} from './sph-particles.ts';

const GRADIENT = [
  [3, 1, -2],
  [0.5, -1, 4],
  [2, -3, 1.5],
];
const DT = 1e-9;
const linear = (x) => GRADIENT.map((row) => row.reduce((sum, it, n) => sum + it * x[n], 7));
const jitter = (n, axis) => Math.sin(12.9 * n + 78.2 * axis);

function onOneRank(rest, use) {
  const cube = problem({ bodies: [box([0, 0, 0], [3, 3, 3], rest)], spacing: 0.5, cell: 1 });
  return host(1, (communicator) =>
    use({ model: new Model(cube, createMemory()), communicator, meter: new Meter() }),
  );
}

/** Hooke's law for GRADIENT over DT. */
function expectUniformStress(records, state) {
  const { youngsModulus: E, poissonRatio: nu } = ELASTIC;
  const [G, K, dilation] = [E / (2 + 2 * nu), E / (3 - 6 * nu), 3.5 * DT];
  expect(records.count).toBeGreaterThan(0);
  for (let n = 0; n < records.count; n++) {
    expect(
      readPointState(records, n, state, blankParticle()).pressure / (-K * dilation),
    ).toBeCloseTo(1, 6);
    expect(records.get(n, state + point.POINT_SXX) / (2 * G * (3 * DT - dilation / 3))).toBeCloseTo(
      1,
      6,
    );
    expect(records.get(n, state + point.POINT_SXY) / (G * 1.5 * DT)).toBeCloseTo(1, 6);
    expect(records.get(n, state + point.POINT_SYZ) / (G * DT)).toBeCloseTo(1, 6);
  }
}

test('patch test: on distorted elements a linear field gives a uniform stress, and no force inside', () =>
  onOneRank({}, async (rank) => {
    const { nodes, elements } = await createMesh(rank);
    const { records } = nodes;
    const inner = records.where((n) => records.triple(n, node.X).every((x) => x > 0 && x < 3));
    for (const n of inner)
      records.set(
        n,
        node.X,
        ...records.triple(n, node.X).map((x, axis) => x + 0.3 * jitter(n, axis)),
      );
    for (let n = 0; n < records.count; n++)
      setVelocity(records, n, linear(records.triple(n, node.X)));
    rank.model.kernels.updateElements(...elements.list, DT);
    expectUniformStress(elements.records, at.ELEMENT_STATE);
    const force = (n) => Math.hypot(...records.triple(n, node.FX));
    expect(inner).toHaveLength(8);
    for (const n of inner) expect(force(n) / force(0)).toBeLessThan(1e-7);
    expect(Math.abs(rank.model.reported(at.HOURGLASS_WORK))).toBeLessThan(1e-20);
  }));

test('an hourglass mode strains nothing, and is resisted', () =>
  onOneRank({ divisions: [1, 1, 1] }, async (rank) => {
    const { nodes, elements } = await createMesh(rank);
    const twist = (n) =>
      nodes.records
        .triple(n, node.X)
        .slice(0, 2)
        .reduce((sign, x) => sign * Math.sign(x - 1), 1);
    for (let n = 0; n < 8; n++) setVelocity(nodes.records, n, [twist(n), 0, 0]);
    rank.model.kernels.updateElements(...elements.list, DT);
    expect(elements.records.get(0, at.ELEMENT_STATE + point.POINT_SXY)).toBe(0);
    for (let n = 0; n < 8; n++) expect(nodes.records.get(n, node.FX) * twist(n)).toBeLessThan(0);
  }));

test('a twisted hexahedron has the volume of its closed form', () => {
  const corners = [
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 0],
    [0, 1, 0],
    [0, 0, 1],
    [1, 0, 1],
    [1, 1, 3],
    [0, 1, 1],
  ];
  expect(volumeOf(corners)).toBeCloseTo(1.5, 14);
});

test('SPH: disordered particles get a linear field’s stress, at the surface too, and their neighbours are those of brute force', () =>
  onOneRank({ as: 'particles' }, async (rank) => {
    const { model, communicator } = rank;
    const owned = createParticles(model, communicator);
    for (let n = 0; n < owned.count; n++) {
      owned.set(n, node.X, ...owned.triple(n, node.X).map((x, axis) => x + 0.05 * jitter(n, axis)));
      setVelocity(owned, n, linear(owned.triple(n, node.X)));
    }
    const radius = (SUPPORT + SKIN) * 0.5;
    const sph = await placeParticles(rank, owned, radius);
    listNeighbours(model, sph, radius);
    const { records, list, address } = sph.particles;
    for (let n = 0; n < records.count; n++) {
      const entries = model.arena.u32.subarray(
        records.u32(n, at.FIRST_NEIGHBOUR) / 4,
        records.u32(n, at.END_OF_NEIGHBOURS) / 4,
      );
      const listed = [
        ...entries.filter((_, k) => (4 * k) % at.NEIGHBOUR_BYTES === at.NEIGHBOUR),
      ].map((it) => (it - address) / at.PARTICLE_BYTES);
      const distance = (other) =>
        Math.hypot(
          ...records.triple(n, node.X).map((x, axis) => x - records.triple(other, node.X)[axis]),
        );
      expect(listed).toEqual(records.where((other) => other !== n && distance(other) < radius));
    }
    model.kernels.updateParticles(...list, 0.5, SUPPORT * 0.5, kernelStrength(0.5), DT);
    expectUniformStress(records, at.PARTICLE_STATE);
  }));

test('SPH: a solid flattened to a strain of 1.6, as in a Taylor bar’s foot, still feels a linear field', () =>
  onOneRank({ as: 'particles' }, async (rank) => {
    const { model, communicator } = rank;
    const owned = createParticles(model, communicator);
    const stretch = [0.8, 0.8, -1.6].map(Math.exp);
    const inner = owned.where((n) => owned.triple(n, node.X).every((x) => Math.abs(x - 1.5) < 0.5));
    for (let n = 0; n < owned.count; n++) {
      owned.set(n, node.X, ...owned.triple(n, node.X).map((x, axis) => x * stretch[axis]));
      setVelocity(owned, n, linear(owned.triple(n, node.X)));
    }
    const sph = await placeParticles(rank, owned, SUPPORT * 0.5);
    listNeighbours(model, sph, SUPPORT * 0.5);
    const { records, list } = sph.particles;
    model.kernels.updateParticles(...list, 0.5, SUPPORT * 0.5, kernelStrength(0.5), DT);
    expect(inner).toHaveLength(8);
    expectUniformStress(records.pick(inner), at.PARTICLE_STATE);
  }));

test('the contact search finds exactly the pairs that brute force finds', () =>
  onOneRank({}, async ({ model }) => {
    // Whole and half numbers put points exactly on the boxes' sides and on the cells' faces.
    const coordinate = fc.oneof(
      fc.integer({ min: -8, max: 8 }).map((it) => it / 2),
      fc.double({ min: -50, max: 50, noNaN: true }),
    );
    const position = fc.tuple(coordinate, coordinate, coordinate);
    const face = fc.tuple(position, position, position, position);
    const sizes = fc.constantFrom(0.25, 0.5, 3);
    let pairs = 0;
    const property = fc.property(
      fc.array(position, { maxLength: 80 }),
      fc.array(face, { maxLength: 20 }),
      sizes,
      sizes,
      (points, quads, margin, cell) => {
        const [probes, faces] = [
          RecordArray.zeroed(points.length, at.PROBE_BYTES),
          RecordArray.zeroed(quads.length, at.FACE_BYTES),
        ];
        points.forEach((it, n) => {
          probes.set(n, at.POINT_X, ...it);
          probes.set(n, at.PROBE_RADIUS, 1);
        });
        quads.forEach((corners, n) => {
          corners.forEach((it, k) => faces.set(n, k * at.CORNER_BYTES, ...it));
          faces.set(n, at.FACE_REACH, 0.5);
          faces.set(n, at.FACE_ID, n);
        });
        const isNear = (it, corners) =>
          it.every(
            (x, a) =>
              x >= Math.min(...corners.map((c) => c[a])) - (0.5 + margin) &&
              x <= Math.max(...corners.map((c) => c[a])) + (0.5 + margin),
          );
        const all = points.flatMap((it, p) =>
          quads.flatMap((corners, f) => (isNear(it, corners) ? [[p, f]] : [])),
        );
        expect(findPairs(model, { probes, faces }, margin, cell)).toEqual(all);
        pairs += all.length;
      },
    );
    fc.assert(property, { seed: 4, numRuns: 200 });
    expect(pairs).toBeGreaterThan(100);
  }));
