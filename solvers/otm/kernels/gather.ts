// A point's motion, from the nodes of its support.
//
// Between searches the N_a stay as they are. With x_p = Σ N_a·x_a and ∇N_a = N_a·J⁻¹·d_a, they still
// sum to one and reproduce linear fields, exactly. As every node moves by its v·Δt, so x_p and J can
// be advanced from sums that the velocity gradient needs anyway.
import { VX, VZ, X, Z } from '../../nodes/kernels/layout';
import { add, first, firsts, lanes, loadBoth, mul, mulAdd, mulSub } from '../../wasm/kernels/lanes';
import { seconds, splat, sub, swapped, total, twice } from '../../wasm/kernels/lanes';
import { contraction, invertSymmetric, multiply, setMatrix } from '../../wasm/kernels/matrix';
import * as at from './layout';
import { scratch } from './workspace';

/** Sets the position and J of a point with a new support. */
export function measureSupport(point: usize): void {
  const fromXY = v128.load(point, at.POSITION);
  const fromZ = loadBoth(point + at.POSITION + 16);
  let meanXY = splat(0.0);
  let meanZ = meanXY;
  let squares = meanXY;
  let withZ = meanXY;
  let rest = meanXY;
  const end = load<usize>(point, at.SUPPORT_END);
  for (let entry = load<usize>(point, at.SUPPORT_START); entry < end; entry += at.ENTRY_BYTES) {
    const node = load<usize>(entry, at.ENTRY_NODE);
    const weight = loadBoth(entry + at.ENTRY_WEIGHT);
    const xy = sub(v128.load(node, X), fromXY);
    const z = sub(loadBoth(node + Z), fromZ);
    meanXY = mulAdd(weight, xy, meanXY);
    meanZ = mulAdd(weight, z, meanZ);
    squares = mulAdd(mul(weight, xy), xy, squares);
    withZ = mulAdd(mul(weight, xy), z, withZ);
    rest = mulAdd(mul(weight, firsts(xy, z)), seconds(xy, z), rest);
  }
  // The means are within Newton's tolerance of 0, so their squares are below rounding.
  v128.store(point, add(fromXY, meanXY), at.POSITION);
  store<f64>(point, first(add(fromZ, meanZ)), at.POSITION + 16);
  v128.store(point, squares, at.MOMENT);
  v128.store(point, withZ, at.MOMENT + 16);
  v128.store(point, rest, at.MOMENT + 32);
}

/** J grows by (B + Bᵀ)·Δt − S·Δt², with B = Σ N·δv·dᵀ at the new positions and S = Σ N·δv·δvᵀ. */
function advanceMoment(pair: usize, both: v128, spread: v128, dt: v128): void {
  v128.store(pair, mulAdd(mulSub(spread, dt, both), dt, v128.load(pair)));
}

/**
 * Follows nodes that have moved for `elapsed` seconds: sets the point's position, velocity, J, J⁻¹ and L.
 * Returns whether its support has a volume.
 */
export function gather(point: usize, elapsed: f64): bool {
  // Sums of N times these pairs, with u, v and w for the velocity. A tenth would not get a register,
  // and the loop would wait for it in memory.
  let uv = splat(0.0);
  let uxVy = uv;
  let vxUy = uv;
  let wxWy = uv;
  let uzVw = uv;
  let vzUw = uv;
  let wzWw = uv;
  let uuVv = uv;
  let vuW = uv;
  const end = load<usize>(point, at.SUPPORT_END);
  for (let entry = load<usize>(point, at.SUPPORT_START); entry < end; entry += at.ENTRY_BYTES) {
    const node = load<usize>(entry, at.ENTRY_NODE);
    const weight = loadBoth(entry + at.ENTRY_WEIGHT);
    const xy = v128.load(node, X);
    const zw = v128.load(node, Z);
    const velocity = v128.load(node, VX);
    const nUV = mul(weight, velocity);
    const nVU = swapped(nUV);
    const nW = mul(weight, loadBoth(node + VZ));
    uv = add(uv, nUV);
    uxVy = mulAdd(nUV, xy, uxVy);
    uzVw = mulAdd(nUV, zw, uzVw);
    uuVv = mulAdd(nUV, velocity, uuVv);
    vxUy = mulAdd(nVU, xy, vxUy);
    vzUw = mulAdd(nVU, zw, vzUw);
    vuW = add(vuW, firsts(mul(nVU, velocity), nW));
    wxWy = mulAdd(nW, xy, wxWy);
    wzWw = mulAdd(nW, zw, wzWw);
  }

  const dt = splat(elapsed);
  const ww = seconds(vuW, vuW);
  const xy = mulAdd(uv, dt, v128.load(point, at.POSITION));
  const zw = firsts(mulAdd(ww, dt, loadBoth(point + at.POSITION + 16)), ww);
  // From here on they are taken around the point's own motion.
  uxVy = mulSub(uv, xy, uxVy);
  uzVw = mulSub(uv, zw, uzVw);
  uuVv = mulSub(uv, uv, uuVv);
  vxUy = mulSub(swapped(uv), xy, vxUy);
  vzUw = mulSub(swapped(uv), zw, vzUw);
  const vu = mulSub(swapped(uv), uv, firsts(vuW, vuW));
  wxWy = mulSub(ww, xy, wxWy);
  wzWw = mulSub(ww, zw, wzWw);
  const uzVz = firsts(uzVw, vzUw);
  const moment = point + at.MOMENT;
  advanceMoment(moment, twice(uxVy), uuVv, dt);
  advanceMoment(moment + 16, add(uzVz, wxWy), seconds(vzUw, uzVw), dt);
  const rest = lanes(total(vxUy), 2.0 * first(wzWw));
  advanceMoment(moment + 32, rest, seconds(vu, wzWw), dt);

  const flow = scratch(1); // B
  setMatrix(flow, firsts(uxVy, vxUy), seconds(vxUy, uxVy), uzVz, wxWy, first(wzWw));
  const volume = invertSymmetric(
    point + at.INVERSE_MOMENT,
    v128.load(moment),
    v128.load(moment, 16),
    v128.load(moment, 32),
  );
  if (!(volume > 0.0)) return false;
  v128.store(point, xy, at.POSITION);
  store<f64>(point, first(zw), at.POSITION + 16);
  v128.store(point, uv, at.VELOCITY);
  store<f64>(point, first(ww), at.VELOCITY + 16);
  multiply(point + at.GRADIENT, flow, point + at.INVERSE_MOMENT);
  const speed = total(mul(uv, uv)) + first(ww) * first(ww);
  store<f64>(point, speed + contraction(point + at.GRADIENT, flow), at.AFFINE_SPEED);
  return true;
}
