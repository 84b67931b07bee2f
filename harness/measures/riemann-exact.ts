// The linear Riemann cube, exactly: a cube [0, L]³ with slip walls, whose octant [0, L/2]³ starts at
// a pressure lower by Δp.
//
// The motion has no rotation, so the pressure obeys the wave equation, and by Kirchhoff's formula
// v = −(t/ρ)·∇(the mean of the first pressure over a sphere of radius ct). Mirrored in the walls, the
// low pressure fills cubes of side L, 2L apart. Moving the sphere changes its mean only where it
// cuts their faces, and a sphere's area is spread evenly along any axis. So each face adds
// Δp/(ρc) · φ/4π, where φ is the angle of the circle of that cut that lies on the face.
import { type Axis, type Vector, vector } from '../../solvers/problem.ts';

/** The angle of the unit circle on which both y > a and z > b. */
function angleBeyond(a: number, b: number): number {
  if (a >= 1 || b >= 1) return 0;
  const [alpha, beta] = [Math.acos(Math.max(a, -1)), Math.acos(Math.max(b, -1))];
  // Two arcs, of half-widths α and β, whose middles are a quarter turn apart one way round.
  const overlap = (apart: number): number =>
    Math.max(0, Math.min(alpha, apart + beta) - Math.max(-alpha, apart - beta));
  return overlap(Math.PI / 2) + overlap((-3 * Math.PI) / 2);
}

/** Along one axis, in units of L: the low-pressure cubes' middles within `reach` of their faces. */
function middlesNear(coordinate: number, reach: number): number[] {
  const first = Math.ceil((coordinate - reach - 0.5) / 2);
  const last = Math.floor((coordinate + reach + 0.5) / 2);
  return Array.from({ length: last - first + 1 }, (_, n) => 2 * (first + n) - coordinate);
}

/** The angle of a circle around (y, z) that lies on the cubes' faces. */
function angleOnFaces(y: number, z: number, radius: number): number {
  let angle = 0;
  for (const dy of middlesNear(y, radius)) {
    for (const dz of middlesNear(z, radius)) {
      const [y0, y1, z0, z1] = [
        (dy - 0.5) / radius,
        (dy + 0.5) / radius,
        (dz - 0.5) / radius,
        (dz + 0.5) / radius,
      ];
      angle +=
        angleBeyond(y0, z0) - angleBeyond(y1, z0) - angleBeyond(y0, z1) + angleBeyond(y1, z1);
    }
  }
  return angle;
}

/** The velocity in units of Δp/(ρc), at a position and a distance ct, both in units of L. */
export function riemannVelocity(position: Vector, travel: number): Vector {
  return vector((axis) => {
    const [y, z] = [position[((axis + 1) % 3) as Axis], position[((axis + 2) % 3) as Axis]];
    let angle = 0;
    for (const middle of middlesNear(position[axis], travel)) {
      for (const outwards of [-1, 1]) {
        const radiusSquared = travel ** 2 - (middle + outwards / 2) ** 2;
        if (radiusSquared > 0) angle -= outwards * angleOnFaces(y, z, Math.sqrt(radiusSquared));
      }
    }
    return angle / (4 * Math.PI);
  });
}
