// Nodes and material points. Each cell of a body's lattice is split into six tetrahedra, mirrored
// from cell to cell, with a point at each centroid. Ids count through the bodies, z fastest.
import {
  type MappedLattice,
  indexOf,
  mappedLattice,
  nodeSpacingOf,
} from '../geometry/mapped-lattice.ts';
import type { Seed } from '../materials/state.ts';
import { type Axis, type Problem, type Vector, product, vector } from '../problem.ts';
import type { ModelCounts } from '../solver.ts';
import { Total } from '../total.ts';

/** A tetrahedron runs from a cell's even corner to the opposite one, along the axes in some order. */
const PATHS: Axis[][] = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];

export interface PointSeed extends Seed {
  volume: number;
  step: Vector;
}

const nodeCounts = ({ cells }: MappedLattice): Vector => vector((a) => cells[a] + 1);
const nodesIn = (lattice: MappedLattice): number => product(nodeCounts(lattice));
const pointsIn = ({ cells }: MappedLattice): number => PATHS.length * product(cells);

export function countsOf(problem: Problem): { nodes: number; points: number } {
  const lattices = problem.bodies.map((body) => mappedLattice(body, problem));
  const sum = (count: typeof nodesIn): number => lattices.reduce((all, it) => all + count(it), 0);
  return { nodes: sum(nodesIn), points: sum(pointsIn) };
}

/** Visits the ids of a range, each with its body's lattice and its number there. */
function eachId(
  problem: Problem,
  [first, end]: [number, number],
  count: (lattice: MappedLattice) => number,
  visit: (seed: Omit<Seed, 'position'>, lattice: MappedLattice, n: number) => void,
): void {
  let start = 0;
  problem.bodies.forEach((body, index) => {
    const lattice = mappedLattice(body, problem);
    const last = Math.min(end, start + count(lattice));
    for (let id = Math.max(first, start); id < last; id++)
      visit({ id, index, body }, lattice, id - start);
    start += count(lattice);
  });
}

export function eachNode(
  problem: Problem,
  ids: [number, number],
  visit: (seed: Seed) => void,
): void {
  eachId(problem, ids, nodesIn, (seed, lattice, n) => {
    visit({ ...seed, position: lattice.nodeAt(indexOf(n, nodeCounts(lattice))) });
  });
}

/** A cell's corners, numbered by a bit for each axis along which their index is odd. */
function cornersOf({ nodeAt }: MappedLattice, cell: Vector): Vector[] {
  return Array.from({ length: 8 }, (_, bits) =>
    nodeAt(vector((a) => cell[a] + ((cell[a] ^ (bits >> a)) & 1))),
  );
}

export function eachPoint(
  problem: Problem,
  ids: [number, number],
  visit: (seed: PointSeed) => void,
): void {
  let corners: Vector[] = [];
  eachId(problem, ids, pointsIn, ({ id, index, body }, lattice, n) => {
    const cell = Math.floor(n / PATHS.length);
    if (n % PATHS.length === 0 || corners.length === 0)
      corners = cornersOf(lattice, indexOf(cell, lattice.cells));
    const [first = 0, second = 0] = PATHS[n % PATHS.length] ?? [];
    const corner = (bits: number): Vector => corners[bits] ?? [NaN, NaN, NaN];
    const origin = corner(0);
    const edge = (bits: number): Vector => vector((a) => corner(bits)[a] - origin[a]);
    const [u, v, w] = [edge(1 << first), edge((1 << first) | (1 << second)), edge(7)];
    const triple =
      u[0] * (v[1] * w[2] - v[2] * w[1]) +
      u[1] * (v[2] * w[0] - v[0] * w[2]) +
      u[2] * (v[0] * w[1] - v[1] * w[0]);
    const position = vector((a) => origin[a] + (u[a] + v[a] + w[a]) / 4);
    visit({ id, index, body, position, volume: Math.abs(triple) / 6, step: lattice.step });
  });
}

export function countModel(problem: Problem): ModelCounts {
  const { points } = countsOf(problem);
  const mass = new Total();
  eachPoint(problem, [0, points], ({ body, volume }) => {
    mass.add(body.material.density * volume);
  });
  const cell = nodeSpacingOf(problem);
  return { particles: points, mass: mass.value, spacing: cell / 2, cell };
}
