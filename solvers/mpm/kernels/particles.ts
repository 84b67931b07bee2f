// The last kernel of a step: particles move, and their stress follows the velocity gradient. Both
// use the shape functions of the positions at the start of the step.
import * as point from '../../materials/kernels/layout';
import {
  first,
  firsts,
  max,
  mul,
  mulAdd,
  second,
  seconds,
  splat,
  sub,
} from '../../wasm/kernels/lanes';
import { IN_GRID, firstItem, locate, particleOf } from './batch';
import * as at from './layout';
import { inverseCellXY, inverseCellZ, smallestCell, workspace } from './globals';
import { between, gridRow, rise } from './shape';
import { updateStresses } from './stress';

/**
 * Interpolates the pair of fields at `offset`, and returns it. For the remapped velocity it also
 * stores the slopes in the item's gradient, times `perXY` and `perZ`.
 */
function gather(
  item: usize,
  offset: usize,
  x: v128,
  y: v128,
  z: v128,
  perXY: v128,
  perZ: v128,
): v128 {
  const riseA = rise(gridRow(item, 0), offset);
  const a = mulAdd(riseA, z, v128.load(gridRow(item, 0) + offset));
  const riseB = rise(gridRow(item, 1), offset);
  const b = mulAdd(riseB, z, v128.load(gridRow(item, 1) + offset));
  const riseC = rise(gridRow(item, 2), offset);
  const c = mulAdd(riseC, z, v128.load(gridRow(item, 2) + offset));
  const riseD = rise(gridRow(item, 3), offset);
  const d = mulAdd(riseD, z, v128.load(gridRow(item, 3) + offset));
  const slopeX = sub(between(c, d, y), between(a, b, y));
  const slopeY = between(sub(b, a), sub(d, c), x);
  const slopeZ = between(between(riseA, riseB, y), between(riseC, riseD, y), x);

  const gradient = item + at.ITEM_GRADIENT;
  if (offset === <usize>at.NODE_WX) {
    v128.store(gradient, mul(slopeX, firsts(perXY, perXY)), point.D_XX);
    v128.store(gradient, mul(slopeY, seconds(perXY, perXY)), point.D_XY);
    v128.store(gradient, mul(slopeZ, perZ), point.D_XZ);
  } else if (offset === <usize>at.NODE_WZ) {
    v128.store(gradient, mul(firsts(slopeX, slopeY), perXY), point.D_ZX);
    v128.store(gradient, mul(slopeZ, perZ), point.D_ZZ);
  }
  return mulAdd(slopeX, x, between(a, b, y));
}

/** Stores Δt·∇v in each item and moves its particle. Returns the highest speed along an axis. */
function gatherAndMove(end: usize, dt: v128, fastestSoFar: v128): v128 {
  const perXY = mul(dt, inverseCellXY);
  const perZ = mul(dt, inverseCellZ);
  let fastest = fastestSoFar;
  let item = firstItem();
  do {
    const xy = v128.load(item, at.ITEM_XY);
    const x = firsts(xy, xy);
    const y = seconds(xy, xy);
    const z = v128.load(item, at.ITEM_Z);
    gather(item, at.NODE_WX, x, y, z, perXY, perZ);
    // Beside the remapped velocity along z lies the one that moves.
    const vZ = seconds(gather(item, at.NODE_WZ, x, y, z, perXY, perZ), splat(0.0));
    const vXY = gather(item, at.NODE_VX, x, y, z, perXY, perZ);
    const p = particleOf(item);
    v128.store(p, mulAdd(vXY, dt, v128.load(p, at.X)), at.X);
    v128.store(p, mulAdd(vZ, dt, v128.load(p, at.Z)), at.Z);
    fastest = max(fastest, max(f64x2.abs(vXY), f64x2.abs(vZ)));
    item += at.ITEM_BYTES;
  } while (item < end);
  return fastest;
}

/** Advances `count` adjacent particles by `dt`, and reports their SIGNAL_SPEED and LARGEST_MOVE. */
export function updateParticles(grid: usize, start: usize, count: i32, dt: f64): void {
  let moving = splat(0.0);
  let fastest = splat(0.0);
  for (let done = 0; done < count; done += at.BATCH_SIZE) {
    const end = locate(IN_GRID, grid, 0, start, false, count, done);
    moving = gatherAndMove(end, splat(dt), moving);
    fastest = updateStresses(end, dt, fastest);
  }
  store<f64>(workspace, Math.max(first(fastest), second(fastest)), at.SIGNAL_SPEED);
  const move = Math.max(first(moving), second(moving)) * dt;
  store<f64>(workspace, move / smallestCell, at.LARGEST_MOVE);
}
