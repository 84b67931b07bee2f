// The stages of the update that advance volume, pressure and internal energy.
import { expOfSmall } from '../../wasm/kernels/elementary';
import { add, div, loadBoth, loadPair, max, mul, mulAdd, mulSub } from '../../wasm/kernels/lanes';
import { scale, splat, storePairs, sub, where } from '../../wasm/kernels/lanes';
import { applyFailure, intactMask } from './failure';
import * as at from './layout';
import { bulkViscosity, coldPressure, compression, implicitPressure } from './pressure';
import { poleFactor, stiffness } from './pressure';

function hasEos(material: usize): bool {
  return load<f64>(material, at.HAS_EOS) !== 0.0;
}

export function compress(a: usize, b: usize, intermediates: usize): void {
  const strain = v128.load(intermediates, at.INTERMEDIATE_STRAIN);
  // A linear update goes negative when a point is crushed by more than its size in one step.
  const J = mul(loadPair(a, b, at.POINT_VOLUME_RATIO), expOfSmall(strain));
  v128.store(intermediates, J, at.INTERMEDIATE_VOLUME_RATIO);
  v128.store(intermediates, div(splat(1.0), J), at.INTERMEDIATE_DENSITY_RATIO);
}

export function findSoundSpeed(material: usize, a: usize, b: usize, intermediates: usize): void {
  const J = v128.load(intermediates, at.INTERMEDIATE_VOLUME_RATIO);
  const shear = scale(loadBoth(material + at.SHEAR_MODULUS), 4.0 / 3.0);
  const atRest = add(loadBoth(material + at.BULK_MODULUS), shear);
  let modulus = mul(atRest, J);
  if (hasEos(material)) {
    const mu = compression(material, v128.load(intermediates, at.INTERMEDIATE_DENSITY_RATIO));
    const pole = poleFactor(material, mu);
    const pressureJ2 = mul(loadPair(a, b, at.POINT_PRESSURE), mul(J, J));
    modulus = mulAdd(shear, J, stiffness(material, mu, pole, pressureJ2));
    v128.store(intermediates, coldPressure(material, mu, pole), at.INTERMEDIATE_COLD_PRESSURE);
  }
  modulus = where(intactMask(a, b), modulus, atRest);
  const squared = mul(modulus, loadBoth(material + at.SPECIFIC_VOLUME));
  v128.store(intermediates, f64x2.sqrt(squared), at.INTERMEDIATE_SOUND_SPEED);
}

/** Pressure, viscosity, internal energy and failure. `cellRate` is the cell's size over Δt. */
export function updatePressure(
  material: usize,
  a: usize,
  b: usize,
  intermediates: usize,
  cellRate: v128,
): void {
  const strain = v128.load(intermediates, at.INTERMEDIATE_STRAIN);
  const density = mul(
    loadBoth(material + at.DENSITY),
    v128.load(intermediates, at.INTERMEDIATE_DENSITY_RATIO),
  );
  const closing = max(mulSub(strain, cellRate, splat(0.0)), splat(0.0));
  const viscosity = bulkViscosity(
    material,
    density,
    closing,
    v128.load(intermediates, at.INTERMEDIATE_SOUND_SPEED),
  );

  // Every term of the trapezoidal rule except that of the new pressure.
  const J = v128.load(intermediates, at.INTERMEDIATE_VOLUME_RATIO);
  const halfExpansion = scale(sub(J, loadPair(a, b, at.POINT_VOLUME_RATIO)), 0.5);
  const oldPressure = loadPair(a, b, at.POINT_PRESSURE);
  const resisting = add(add(oldPressure, loadPair(a, b, at.POINT_VISCOSITY)), viscosity);
  const sheared = mulAdd(
    sub(J, halfExpansion),
    v128.load(intermediates, at.INTERMEDIATE_WORK),
    loadPair(a, b, at.POINT_ENERGY),
  );
  const energy = mulSub(halfExpansion, resisting, sheared);
  const unbroken = hasEos(material)
    ? implicitPressure(
        material,
        v128.load(intermediates, at.INTERMEDIATE_COLD_PRESSURE),
        energy,
        halfExpansion,
      )
    : mulSub(loadBoth(material + at.BULK_MODULUS), strain, oldPressure);
  const pressure = v128.and(applyFailure(material, a, b, unbroken), unbroken);

  v128.store64_lane(a, J, 0, at.POINT_VOLUME_RATIO);
  v128.store64_lane(b, J, 1, at.POINT_VOLUME_RATIO);
  v128.store64_lane(a, pressure, 0, at.POINT_PRESSURE);
  v128.store64_lane(b, pressure, 1, at.POINT_PRESSURE);
  storePairs(a, b, at.POINT_VISCOSITY, viscosity, mulSub(halfExpansion, pressure, energy));
}
