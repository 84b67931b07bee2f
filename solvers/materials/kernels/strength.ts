// Johnson-Cook flow stress, σ = (A + B·εⁿ)(1 + C·ln ε̇*)(1 − T*ᵐ), and the radial return to it.
import { log, pow } from '../../wasm/kernels/elementary';
import { add, div, loadBoth, max, min, mul, mulAdd, scale } from '../../wasm/kernels/lanes';
import { mulSub, splat, sub, where, zeroWhere } from '../../wasm/kernels/lanes';
import { HARDENING, HARDENING_POWER, MELT_RANGE, RATE_FACTOR, REFERENCE_RATE } from './layout';
import { ROOM_TEMPERATURE, SHEAR_MODULUS, SOFTENING_POWER, YIELD_STRESS } from './layout';

const MAX_ITERATIONS = 60;
const TOLERANCE: f64 = 1e-14;

export function dependsOnRate(material: usize): bool {
  return load<f64>(material, RATE_FACTOR) !== 0.0;
}

export function dependsOnTemperature(material: usize): bool {
  return load<f64>(material, SOFTENING_POWER) !== 0.0;
}

/** 1 + C·ln ε̇*, and 1 below the reference rate. */
export function rateFactor(material: usize, strainRate: v128): v128 {
  const relative = max(div(strainRate, loadBoth(material + REFERENCE_RATE)), splat(1.0));
  return mulAdd(loadBoth(material + RATE_FACTOR), log(relative), splat(1.0));
}

/** 1 − T*ᵐ: 1 up to room temperature, 0 from melting on. */
export function thermalFactor(material: usize, temperature: v128): v128 {
  const rise = sub(temperature, loadBoth(material + ROOM_TEMPERATURE));
  const homologous = min(div(rise, loadBoth(material + MELT_RANGE)), splat(1.0));
  return sub(splat(1.0), pow(homologous, loadBoth(material + SOFTENING_POWER)));
}

/** The plastic strain Δ that solves trial − 3G·Δ = factor·(A + B·(ε + Δ)ⁿ); 0 if elastic. */
export function plasticIncrement(material: usize, trial: v128, strain: v128, factor: v128): v128 {
  const threeG = scale(loadBoth(material + SHEAR_MODULUS), 3.0);
  const overstress = mulSub(factor, loadBoth(material + YIELD_STRESS), trial);
  const hardening = mul(factor, loadBoth(material + HARDENING));
  if (load<f64>(material, HARDENING_POWER) === 1.0) {
    return div(max(mulSub(hardening, strain, overstress), splat(0.0)), add(threeG, hardening));
  }
  if (!v128.any_true(f64x2.gt(overstress, splat(0.0)))) return splat(0.0);

  // Newton from the perfectly plastic increment, an upper bound. For n < 1 the slope is infinite
  // at ε = 0 and a step may overshoot below zero, so it shrinks by a factor of 16 at the most.
  const power = loadBoth(material + HARDENING_POWER);
  const excess = sub(overstress, mul(hardening, pow(strain, power)));
  let increment = div(max(excess, splat(0.0)), threeG);
  let converged = f64x2.le(excess, splat(0.0));
  for (let n = 0; n < MAX_ITERATIONS && !i64x2.all_true(converged); n++) {
    const total = add(strain, increment);
    const hardened = mul(hardening, pow(total, power));
    const residual = zeroWhere(converged, sub(sub(overstress, mul(threeG, increment)), hardened));
    const slope = add(threeG, div(mul(power, hardened), total));
    const next = max(add(increment, div(residual, slope)), scale(increment, 0.0625));
    increment = where(converged, increment, next);
    converged = f64x2.le(f64x2.abs(residual), scale(trial, TOLERANCE));
  }
  return increment;
}
