// How deep bodies, or the folds of one, lie in each other. It looks at the surfaces alone, and so
// also finds what a solver's own search for contact has missed.
import { areaOf } from '../../solvers/geometry/solids.ts';
import { type Vector, vector } from '../../solvers/problem.ts';
import type { Face } from '../../solvers/solver.ts';

/** Faces are cut into this many triangles in all, or two each, since they need not be flat. */
const TRIANGLES = 120_000;
const BUCKETS = 100;
/** The depths that are tried, as shares of the deepest. */
const LADDER = [1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1];

type Triangle = [Vector, Vector, Vector];

function trianglesOf({ corners: [a, b, c, d] }: Face, cuts: number): Triangle[] {
  const at = (i: number, j: number): Vector => {
    const [u, v] = [i / cuts, j / cuts];
    const mix = (from: number = NaN, to: number = NaN, share: number): number =>
      from * (1 - share) + to * share;
    return vector((axis) => mix(mix(a?.[axis], b?.[axis], u), mix(d?.[axis], c?.[axis], u), v));
  };
  return Array.from({ length: cuts * cuts }, (_, n): Triangle[] => {
    const [i, j] = [n % cuts, Math.floor(n / cuts)];
    return [
      [at(i, j), at(i + 1, j), at(i + 1, j + 1)],
      [at(i, j), at(i + 1, j + 1), at(i, j + 1)],
    ];
  }).flat();
}

/** 1 if a ray up z from `point` leaves a body through the triangle, −1 if it enters one, and else 0. */
function crossing([a, b, c]: Triangle, [x, y, z]: Vector): number {
  const area = (p: Vector, q: Vector): number => (p[0] - x) * (q[1] - y) - (p[1] - y) * (q[0] - x);
  const [u, v, w] = [area(b, c), area(c, a), area(a, b)];
  if (u * v <= 0 || v * w <= 0) return 0;
  return (u * a[2] + v * b[2] + w * c[2]) / (u + v + w) > z ? Math.sign(u) : 0;
}

/** Returns in how many layers of material a point lies. */
function layerCounter(faces: readonly Face[]): (point: Vector) => number {
  const cuts = Math.max(1, Math.floor(Math.sqrt(TRIANGLES / 2 / faces.length)));
  const extent = faces.reduce(
    (most, { corners }) =>
      Math.max(most, ...corners.flatMap(([x, y]) => [Math.abs(x), Math.abs(y)])),
    0,
  );
  const cellOf = (x: number): number => Math.floor((x / extent + 1) * BUCKETS);
  const buckets = new Map<number, Triangle[]>();
  for (const triangle of faces.flatMap((face) => trianglesOf(face, Math.min(cuts, 6)))) {
    const [xs = [], ys = []] = [0, 1].map((axis) =>
      triangle.map((corner) => cellOf(corner[axis] ?? NaN)),
    );
    for (let i = Math.min(...xs); i <= Math.max(...xs); i++) {
      for (
        let key = i * 4 * BUCKETS + Math.min(...ys);
        key <= i * 4 * BUCKETS + Math.max(...ys);
        key++
      ) {
        if (buckets.get(key)?.push(triangle) === undefined) buckets.set(key, [triangle]);
      }
    }
  }
  return (point) =>
    (buckets.get(cellOf(point[0]) * 4 * BUCKETS + cellOf(point[1])) ?? []).reduce(
      (sum, it) => sum + crossing(it, point),
      0,
    );
}

/** Each node of the surface, with the sum of the areas around it. */
function nodesOf(faces: readonly Face[]): { position: Vector; normal: Vector }[] {
  const nodes = new Map<string, { position: Vector; normal: Vector }>();
  for (const { body, corners } of faces) {
    const area = areaOf(corners);
    for (const position of corners) {
      const key = `${body} ${position.join()}`;
      const before = nodes.get(key)?.normal;
      nodes.set(key, {
        position,
        normal: vector((a) => (before?.[a] ?? 0) + area[a] / Math.hypot(...area)),
      });
    }
  }
  return [...nodes.values()];
}

/** The greatest depth of the ladder, up to `deepest`, at which the material under a node is there twice. 0 if none. */
export function overlapOf(faces: readonly Face[], deepest: number): number {
  const layersAt = layerCounter(faces);
  // A ray that is a little askew to the mesh meets none of its edges.
  const askew: Vector = [1.234e-4, 2.718e-4, 0];
  return nodesOf(faces).reduce((most, { position, normal }) => {
    const under = (share: number): Vector =>
      vector(
        (a) => position[a] + deepest * (askew[a] - (share * normal[a]) / Math.hypot(...normal)),
      );
    const firstClear = LADDER.findIndex((share) => layersAt(under(share)) < 2);
    return Math.max(most, deepest * (firstClear < 0 ? 1 : (LADDER[firstClear - 1] ?? 0)));
  }, 0);
}
