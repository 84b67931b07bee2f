// The surface of a mesh, seen from the front and a little from above.
import { areaOf } from '../../solvers/geometry/solids.ts';
import type { Vector } from '../../solvers/problem.ts';
import type { Face, Solution } from '../../solvers/solver.ts';
import type { Picture } from '../model/picture.ts';
import { rounded } from './slice.ts';

const ELEVATION = 0.4;
/** A finer mesh would make a page too heavy, and shows well in a slice. */
const MAX_FACES = 8000;

/** Across, up, and towards the eye. */
function seen([x, y, z]: Vector): Vector {
  return [
    x,
    z * Math.cos(ELEVATION) + y * Math.sin(ELEVATION),
    z * Math.sin(ELEVATION) - y * Math.cos(ELEVATION),
  ];
}

/** The cosine between a face's normal and the way to the eye. */
function facing(corners: Vector[]): number {
  const area = areaOf(corners);
  return area[2] / Math.hypot(...area);
}

/** Coloured by plastic strain; and on several ranks, by the owner under each decomposition. */
export function surfaces(
  solution: Solution,
  isShown: (face: Face) => boolean = () => true,
): Picture[] {
  const depthOf = (corners: Vector[]): number =>
    corners.reduce((sum, corner) => sum + corner[2], 0);
  const faces = (solution.faces?.() ?? [])
    .filter(isShown)
    .map((face) => ({ ...face, corners: face.corners.map(seen) }))
    .filter(({ corners }) => facing(corners) > -0.2)
    .sort((a, b) => depthOf(a.corners) - depthOf(b.corners));
  if (faces.length === 0 || faces.length > MAX_FACES) return [];
  const picture = (quantity: string, value: number[], style?: 'owners'): Picture => ({
    ...{ quantity, value, style, unit: '', dot: rounded(solution.initial.spacing) },
    title: 'on the surface, from the front and above',
    axes: ['x', 'height in the view'],
    x: faces.flatMap(({ corners }) => corners.map(([x]) => rounded(x))),
    y: faces.flatMap(({ corners }) => corners.map(([, y]) => rounded(y))),
    quads: true,
  });
  const owners = [
    picture(
      'owner rank in the mesh’s decomposition',
      faces.map(({ owner }) => owner),
      'owners',
    ),
    picture(
      'owner rank in contact’s decomposition',
      faces.map(({ contactOwner }) => contactOwner),
      'owners',
    ),
  ];
  return [
    picture(
      'plastic strain',
      faces.map(({ plasticStrain }) => rounded(plasticStrain)),
    ),
    ...(solution.workers.length > 1 ? owners : []),
  ];
}
