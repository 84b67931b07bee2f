// The kernels that add to nodal sums. Each takes its particles as `locate` does.
import * as point from '../../materials/kernels/layout';
import { add, firsts, lanes, loadBoth, mul, mulAdd } from '../../wasm/kernels/lanes';
import { seconds, splat, sub } from '../../wasm/kernels/lanes';
import { IN_GRID, IN_SUMS, firstItem, locate, particleOf } from './batch';
import * as at from './layout';
import { bodyOf, inverseCellXY, inverseCellZ } from './globals';
import { interpolate, lower, spread, spreadDivergence } from './shape';

/** Adds a particle's internal force, −V·σ·∇N, and beside it `ownMass`·N from the second lane. */
function spreadForce(
  item: usize,
  p: usize,
  x: v128,
  y: v128,
  z: v128,
  volume: v128,
  ownMass: v128,
): void {
  const s = p + at.POINT;
  const normal = v128.load(s, point.POINT_SXX);
  const shear = v128.load(s, point.POINT_SXY); // and SYZ
  const sxz = v128.load64_zero(s, point.POINT_SXZ);
  const pressure = add(loadBoth(s + point.POINT_PRESSURE), loadBoth(s + point.POINT_VISCOSITY));
  const perXY = mul(volume, inverseCellXY);
  const perX = firsts(perXY, perXY);
  const perY = seconds(perXY, perXY);
  const perZ = mul(volume, inverseCellZ);
  const stress = sub(normal, pressure);
  const none = splat(0.0);
  const syz = seconds(shear, none);

  const tx = mul(perX, firsts(stress, shear));
  const ty = mul(perY, f64x2.shuffle(shear, stress, 0, 3));
  spreadDivergence(item, at.SUM_FX, x, y, z, tx, sub(none, tx), ty, mul(perZ, firsts(sxz, syz)));

  const szz = sub(none, firsts(add(add(normal, seconds(normal, normal)), pressure), none));
  const alongX = mul(perX, sxz);
  const low = mulAdd(ownMass, lower(x), alongX);
  const high = sub(mul(ownMass, x), alongX);
  spreadDivergence(item, at.SUM_FZ, x, y, z, low, high, mul(perY, syz), mul(perZ, szz));
}

/** Adds mass, momentum and internal force to `sums`. Ghosts are not `own`. */
export function mapToNodes(sums: usize, start: usize, listed: bool, count: i32, own: bool): void {
  const ownLane = lanes(0.0, own ? 1.0 : 0.0);
  for (let done = 0; done < count; done += at.BATCH_SIZE) {
    const end = locate(IN_SUMS, 0, sums, start, listed, count, done);
    let item = firstItem();
    do {
      const p = particleOf(item);
      const xy = v128.load(item, at.ITEM_XY);
      const x = firsts(xy, xy);
      const y = seconds(xy, xy);
      const z = v128.load(item, at.ITEM_Z);
      const body = v128.load(bodyOf(p), at.BODY_MASS); // and its volume
      const mass = firsts(body, body);
      const alongZ = seconds(v128.load(p, at.Z), splat(1.0));
      spread(item, at.SUM_PX, x, y, z, mul(mass, v128.load(p, at.VX)), mul(mass, alongZ));
      const volume = mul(seconds(body, body), loadBoth(p + (at.POINT + point.POINT_VOLUME_RATIO)));
      spreadForce(item, p, x, y, z, volume, mul(mass, ownLane));
      item += at.ITEM_BYTES;
    } while (item < end);
  }
}

/** Adds the batch's momentum to the sums. If it `accelerates`, the grid first changes its velocity. */
function remap(end: usize, accelerates: bool): void {
  let item = firstItem();
  do {
    const p = particleOf(item);
    const xy = v128.load(item, at.ITEM_XY);
    const x = firsts(xy, xy);
    const y = seconds(xy, xy);
    const z = v128.load(item, at.ITEM_Z);
    const mass = loadBoth(bodyOf(p) + at.BODY_MASS);
    let vXY = v128.load(p, at.VX);
    let vZ = seconds(v128.load(p, at.Z), splat(0.0));
    if (accelerates) {
      vXY = add(vXY, interpolate(item, at.NODE_WX, x, y, z));
      v128.store(p, vXY, at.VX);
      vZ = add(vZ, firsts(interpolate(item, at.NODE_WZ, x, y, z), splat(0.0)));
      v128.store64_lane(p, vZ, 0, at.VZ);
    }
    spread(item, at.SUM_PX, x, y, z, mul(mass, vXY), mul(mass, vZ));
    item += at.ITEM_BYTES;
  } while (item < end);
}

/** Updates the particles' velocities from `grid`, and adds their new momentum to `sums`. */
export function accelerateAndRemap(
  grid: usize,
  sums: usize,
  start: usize,
  listed: bool,
  count: i32,
): void {
  for (let done = 0; done < count; done += at.BATCH_SIZE) {
    remap(locate(IN_GRID | IN_SUMS, grid, sums, start, listed, count, done), true);
  }
}

/** Adds the momentum of adjacent particles to `sums`: the second mapping, for ghosts. */
export function mapMomentum(sums: usize, start: usize, count: i32): void {
  for (let done = 0; done < count; done += at.BATCH_SIZE) {
    remap(locate(IN_SUMS, 0, sums, start, false, count, done), false);
  }
}
