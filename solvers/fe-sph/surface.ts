// What a rank's share of the bodies offers to the contact search: probes, which are the nodes on
// the surface and the particles, and faces. Both are rows of numbers as kernels/layout.ts has them.
import { areaOf } from '../geometry/solids.ts';
import * as node from '../nodes/kernels/layout.ts';
import { AXES, type Vector } from '../problem.ts';
import { RecordArray } from '../records.ts';
import * as at from './kernels/layout.ts';
import type { Mesh } from './mesh.ts';
import type { Rank } from './model.ts';
import type { SphParticles } from './sph-particles.ts';

export interface Surface {
  probes: RecordArray;
  faces: RecordArray;
}

function setPoint(
  into: RecordArray,
  n: number,
  offset: number,
  from: RecordArray,
  index: number,
  start: Vector,
  owner: number,
): void {
  const { f64 } = into;
  for (let axis = 0; axis < 3; axis++) {
    f64[into.at(n, offset + at.POINT_X) + axis] = from.get(index, node.X + 8 * axis);
    f64[into.at(n, offset + at.POINT_START) + axis] = start[axis] ?? NaN;
  }
  f64[into.at(n, offset + at.POINT_MASS)] = from.get(index, node.MASS);
  f64[into.at(n, offset + at.POINT_ID)] = from.u32(index, node.ID);
  f64[into.at(n, offset + at.POINT_OWNER)] = owner;
}

/** For each own node on the surface, the sum of the unit normals of the faces around it. */
function normalsOf({ nodes: { records }, faces }: Mesh): Map<number, Vector> {
  const normals = new Map<number, Vector>();
  for (const { corners } of faces) {
    const [x, y, z] = areaOf(corners.map((n) => records.triple(n, node.X)));
    const length = Math.sqrt(x * x + y * y + z * z);
    for (const corner of corners) {
      if (records.u16(corner, node.LINK) !== 0) continue;
      const [a, b, c] = normals.get(corner) ?? [0, 0, 0];
      normals.set(corner, [a + x / length, b + y / length, c + z / length]);
    }
  }
  return normals;
}

export function surfaceOf(
  { model, communicator: { rank } }: Rank,
  mesh: Mesh,
  sph: SphParticles,
): Surface {
  const [nodes, particles] = [mesh.nodes.records, sph.particles.records];
  const startOf = (n: number): Vector => mesh.starts[n] as Vector;
  const normals = [...normalsOf(mesh)];
  const probes = RecordArray.zeroed(normals.length + sph.own.length, at.PROBE_BYTES);
  normals.forEach(([index, normal], n) => {
    const length = Math.sqrt(AXES.reduce<number>((sum, a) => sum + normal[a] ** 2, 0));
    setPoint(probes, n, 0, nodes, index, startOf(index), rank);
    probes.set(n, at.PROBE_NORMAL, normal[0] / length, normal[1] / length, normal[2] / length);
    probes.set(n, at.PROBE_BODY, nodes.u16(index, node.BODY));
  });
  sph.own.forEach((index, n) => {
    setPoint(probes, normals.length + n, 0, particles, index, [0, 0, 0], rank);
    probes.set(normals.length + n, at.PROBE_RADIUS, model.problem.spacing / 2);
    probes.set(normals.length + n, at.PROBE_BODY, particles.u16(index, node.BODY));
  });

  const own = mesh.faces.filter(({ isOwn }) => isOwn);
  const faces = RecordArray.zeroed(own.length, at.FACE_BYTES);
  own.forEach(({ id, corners, reach }, n) => {
    corners.forEach((index, k) => {
      setPoint(
        faces,
        n,
        k * at.CORNER_BYTES,
        nodes,
        index,
        startOf(index),
        mesh.owners[index] ?? NaN,
      );
    });
    faces.set(n, at.FACE_REACH, reach);
    faces.set(n, at.FACE_BODY, nodes.u16(corners[0] ?? NaN, node.BODY));
    faces.set(n, at.FACE_ID, id);
  });
  return { probes, faces };
}
