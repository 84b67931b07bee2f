// The global search: which points may touch which faces before the next search.
import { cellAlong, firstInCell } from '../../wasm/kernels/linked-cells';
import * as at from './layout';

/** A node touches only faces that look at it: their normals' cosine is under this. */
const FACING: f64 = -0.05;
/**
 * A node that started behind a face of its own body is on the other side of the same material, and
 * comes close when that is squeezed thin. Beyond the face's diagonal and up to `NEAR` of them, it must
 * be behind by this sine, or the surface is merely curved.
 */
const BEHIND: f64 = 0.35;
const NEAR: f64 = 4.0;

function corner(face: usize, n: usize, field: usize, axis: usize): f64 {
  return load<f64>(face + n * at.CORNER_BYTES + field + 8 * axis);
}

function diagonal(face: usize, n: usize, field: usize, axis: usize): f64 {
  return corner(face, n + 2, field, axis) - corner(face, n, field, axis);
}

/** Twice the area, along the outward normal. */
function normal(face: usize, field: usize, axis: usize): f64 {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  return (
    diagonal(face, 0, field, u) * diagonal(face, 1, field, v) -
    diagonal(face, 0, field, v) * diagonal(face, 1, field, u)
  );
}

function alongNormal(face: usize, field: usize, x: f64, y: f64, z: f64): f64 {
  const nx = normal(face, field, 0);
  const ny = normal(face, field, 1);
  const nz = normal(face, field, 2);
  return (x * nx + y * ny + z * nz) / Math.sqrt(nx * nx + ny * ny + nz * nz);
}

function fromCentre(face: usize, probe: usize, axis: usize): f64 {
  let centre: f64 = 0.0;
  for (let n: usize = 0; n < 4; n++) centre += 0.25 * corner(face, n, at.POINT_START, axis);
  return load<f64>(probe + at.POINT_START + 8 * axis) - centre;
}

function isOwnCornerOrWall(face: usize, probe: usize): bool {
  if (load<f64>(probe, at.PROBE_BODY) !== load<f64>(face, at.FACE_BODY)) return false;
  let span: f64 = 0.0;
  for (let n: usize = 0; n < 4; n++) {
    if (corner(face, n, at.POINT_ID, 0) === load<f64>(probe, at.POINT_ID)) return true;
    if (n < 3) span += diagonal(face, 0, at.POINT_START, n) * diagonal(face, 0, at.POINT_START, n);
  }
  const x = fromCentre(face, probe, 0);
  const y = fromCentre(face, probe, 1);
  const z = fromCentre(face, probe, 2);
  const distance = Math.sqrt(x * x + y * y + z * z);
  const behind = -alongNormal(face, at.POINT_START, x, y, z);
  const diagonals = distance / Math.sqrt(span);
  return diagonals < 1.0
    ? behind > load<f64>(face, at.FACE_REACH)
    : diagonals < NEAR && behind > BEHIND * distance;
}

function mayTouch(face: usize, probe: usize): bool {
  if (load<f64>(probe, at.PROBE_RADIUS) > 0.0) return true;
  const n = probe + at.PROBE_NORMAL;
  return (
    alongNormal(face, at.POINT_X, load<f64>(n), load<f64>(n, 8), load<f64>(n, 16)) < FACING &&
    !isOwnCornerOrWall(face, probe)
  );
}

function lowest(face: usize, axis: usize): f64 {
  const some = min(corner(face, 0, at.POINT_X, axis), corner(face, 1, at.POINT_X, axis));
  return min(some, min(corner(face, 2, at.POINT_X, axis), corner(face, 3, at.POINT_X, axis)));
}

function highest(face: usize, axis: usize): f64 {
  const some = max(corner(face, 0, at.POINT_X, axis), corner(face, 1, at.POINT_X, axis));
  return max(some, max(corner(face, 2, at.POINT_X, axis), corner(face, 3, at.POINT_X, axis)));
}

function isBetween(probe: usize, axis: usize, low: f64, high: f64): bool {
  const x = load<f64>(probe + 8 * axis);
  return x >= low && x <= high;
}

/**
 * After `sortIntoCells` on the probes: those in each face's box, widened by its reach and by `margin`.
 * Writes at most `room` pairs of addresses, a probe's and a face's, and returns how many there are.
 */
export function findPairs(
  faces: usize,
  count: usize,
  margin: f64,
  pairs: usize,
  room: usize,
): usize {
  let found: usize = 0;
  for (let face = faces; face < faces + count * at.FACE_BYTES; face += at.FACE_BYTES) {
    const width = load<f64>(face, at.FACE_REACH) + margin;
    const x0 = lowest(face, 0) - width;
    const y0 = lowest(face, 1) - width;
    const z0 = lowest(face, 2) - width;
    const x1 = highest(face, 0) + width;
    const y1 = highest(face, 1) + width;
    const z1 = highest(face, 2) + width;
    for (let i = cellAlong(0, x0); i <= cellAlong(0, x1); i++) {
      for (let j = cellAlong(1, y0); j <= cellAlong(1, y1); j++) {
        const last = firstInCell(i, j, cellAlong(2, z1) + 1);
        for (let item = firstInCell(i, j, cellAlong(2, z0)); item < last; item += 4) {
          const probe = <usize>load<u32>(item);
          const isNear =
            isBetween(probe, 0, x0, x1) &&
            isBetween(probe, 1, y0, y1) &&
            isBetween(probe, 2, z0, z1);
          if (!isNear || !mayTouch(face, probe)) continue;
          if (found < room) store<u64>(pairs + 8 * found, (<u64>probe) | ((<u64>face) << 32));
          found++;
        }
      }
    }
  }
  return found;
}
