// The SPH particles' stress, with Wendland's C² kernel and Randles and Libersky's correction B, which
// makes the gradient of a linear field exact.
import * as point from '../../materials/kernels/layout';
import { updatePair } from '../../materials/kernels/update';
import * as node from '../../nodes/kernels/layout';
import { add, first, firsts, lanes, mul, mulAdd, scale, second } from '../../wasm/kernels/lanes';
import { seconds, splat, total } from '../../wasm/kernels/lanes';
import { MATRIX_BYTES } from '../../wasm/kernels/layout';
import { combine, entry, invert, multiply, setColumn } from '../../wasm/kernels/matrix';
import { setSymmetric, timesXY, timesZ, trace } from '../../wasm/kernels/matrix';
import * as at from './layout';
import { findSupporters, isOwn, offsetXY, offsetZ } from './neighbours';
import { bodyOf, workspace } from './workspace';

/** In its thinnest direction a full lattice spans 1, and a corner about 0.1. Less is not corrected for in full. */
const LEAST_SPAN: f64 = 0.05;

const MATRICES = 6;

function scratch(matrix: usize): usize {
  if (MATRICES * MATRIX_BYTES > at.SCRATCH_BYTES)
    ERROR('SCRATCH_BYTES in layout.ts is too small for the matrices.');
  return workspace + at.SCRATCH + matrix * MATRIX_BYTES;
}

/** Sets `spread` to Σ r ⊗ V₀∇W, `motion` to Σ Δv ⊗ V₀∇W, and the first column of `pull` to Σ V₀∇W. */
function sumNeighbours(
  particle: usize,
  perSupport: f64,
  strength: f64,
  spread: usize,
  motion: usize,
  pull: usize,
): void {
  let rx = splat(0.0);
  let rz = splat(0.0);
  let vx = splat(0.0);
  let vy = splat(0.0);
  let vz = splat(0.0);
  let wz = splat(0.0);
  let sumXY = splat(0.0);
  let ryy = splat(0.0);
  let inZ = splat(0.0);
  let sumZ: f64 = 0.0;
  const end = <usize>load<u32>(particle, at.END_OF_SUPPORT);
  for (
    let item = <usize>load<u32>(particle, at.FIRST_NEIGHBOUR);
    item < end;
    item += at.NEIGHBOUR_BYTES
  ) {
    const other = <usize>load<u32>(item, at.SUPPORTER);
    const room = 1.0 - Math.sqrt(load<f64>(item, at.SUPPORTER_SLOPE)) * perSupport;
    const slope = room * room * (room * strength);
    store<f64>(item, slope, at.SUPPORTER_SLOPE);
    const xy = offsetXY(particle, other, node.X);
    const dv = offsetXY(particle, other, node.VX);
    const zw = lanes(offsetZ(particle, other, node.Z), offsetZ(particle, other, node.VZ));
    const g = scale(xy, slope);
    const gz = splat(slope * first(zw));
    rx = mulAdd(xy, firsts(g, g), rx);
    ryy = mulAdd(xy, g, ryy);
    rz = mulAdd(xy, gz, rz);
    vx = mulAdd(dv, firsts(g, g), vx);
    vy = mulAdd(dv, seconds(g, g), vy);
    vz = mulAdd(dv, gz, vz);
    wz = mulAdd(g, seconds(zw, zw), wz);
    inZ = mulAdd(zw, gz, inZ);
    sumXY = add(sumXY, g);
    sumZ += first(gz);
  }
  setSymmetric(spread, first(rx), second(ryy), first(inZ), second(rx), second(rz), first(rz));
  setColumn(motion, 0, vx, first(wz));
  setColumn(motion, 1, vy, second(wz));
  setColumn(motion, 2, vz, second(inZ));
  setColumn(pull, 0, sumXY, sumZ);
}

/** Returns the sound speed. The strain is that at the step's middle, as for the elements. */
function updateStress(state: usize, gradient: usize, spacing: f64, dt: f64): f64 {
  const body = bodyOf(state);
  if (dt === 0.0) return load<f64>(body, at.BODY_SOUND_SPEED);
  const strain = scratch(4);
  multiply(strain, gradient, gradient);
  combine(strain, dt, gradient, 0.5 * dt * dt, strain);
  const material = body + at.BODY_MATERIAL;
  return first(
    updatePair(
      material,
      state,
      state,
      workspace + at.INTERMEDIATES,
      strain,
      strain,
      splat(spacing),
      dt,
    ),
  );
}

/** The inverse of `spread`, kept bounded where the neighbours lie nearly in a plane, or there are none. */
function setCorrection(correction: usize, spread: usize): void {
  const span = invert(correction, spread) > 0.0 ? max(1.0 / trace(correction), 0.0) : 0.0;
  if (span >= LEAST_SPAN) return;
  setSymmetric(correction, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0);
  combine(spread, 1.0, spread, 3.0 * (LEAST_SPAN - span), correction);
  invert(correction, spread);
}

function setLoad(particle: usize, correction: usize, volume: f64): void {
  const state = particle + at.PARTICLE_STATE;
  const pressure = load<f64>(state, point.POINT_PRESSURE) + load<f64>(state, point.POINT_VISCOSITY);
  const xx = load<f64>(state, point.POINT_SXX);
  const yy = load<f64>(state, point.POINT_SYY);
  const xy = load<f64>(state, point.POINT_SXY);
  const stress = scratch(4);
  setSymmetric(
    stress,
    xx - pressure,
    yy - pressure,
    -xx - yy - pressure,
    xy,
    load<f64>(state, point.POINT_SYZ),
    load<f64>(state, point.POINT_SXZ),
  );
  combine(stress, volume * load<f64>(state, point.POINT_VOLUME_RATIO), stress, 0.0, stress);
  multiply(particle + at.LOAD, stress, correction);
}

function setStretching(particle: usize, l: usize): void {
  const to = particle + at.STRETCHING;
  const withZ = lanes(entry(l, 0, 2) + entry(l, 2, 0), entry(l, 1, 2) + entry(l, 2, 1));
  v128.store(to, scale(lanes(entry(l, 0, 0), entry(l, 1, 1)), 0.5));
  v128.store(to, scale(withZ, 0.5), 16);
  v128.store(to, scale(lanes(entry(l, 0, 1) + entry(l, 1, 0), entry(l, 2, 2)), 0.5), 32);
}

/** Returns an estimate of its highest frequency. */
function updateParticle(particle: usize, spacing: f64, support: f64, strength: f64, dt: f64): f64 {
  const spread = scratch(0);
  const correction = scratch(2);
  const pull = scratch(3);
  const gradient = scratch(5);
  findSupporters(particle, support);
  sumNeighbours(particle, 1.0 / support, strength, spread, scratch(1), pull);
  setCorrection(correction, spread);
  multiply(gradient, scratch(1), correction);
  setStretching(particle, gradient);

  const state = particle + at.PARTICLE_STATE;
  const soundSpeed = updateStress(state, gradient, spacing, dt);
  setLoad(particle, correction, spacing * spacing * spacing);

  const xy = timesXY(correction, entry(pull, 0, 0), entry(pull, 1, 0), entry(pull, 2, 0));
  const z = timesZ(correction, entry(pull, 0, 0), entry(pull, 1, 0), entry(pull, 2, 0));
  const quadratic = load<f64>(bodyOf(state) + at.BODY_MATERIAL, point.VISCOSITY_QUADRATIC);
  const closing = max(-trace(gradient), 0.0);
  return (
    soundSpeed * (2.0 / spacing + Math.sqrt(total(mul(xy, xy)) + z * z)) + 4.0 * quadratic * closing
  );
}

/**
 * Advances the own particles' stress over the `dt` that they have just moved. V₀·∇W is `strength`·(1 −
 * r/`support`)³ times the vector between two. Returns the highest frequency.
 */
export function updateParticles(
  particles: usize,
  count: usize,
  spacing: f64,
  support: f64,
  strength: f64,
  dt: f64,
): f64 {
  let highest: f64 = 0.0;
  for (
    let particle = particles;
    particle < particles + count * at.PARTICLE_BYTES;
    particle += at.PARTICLE_BYTES
  ) {
    if (isOwn(particle))
      highest = max(highest, updateParticle(particle, spacing, support, strength, dt));
  }
  return highest;
}
