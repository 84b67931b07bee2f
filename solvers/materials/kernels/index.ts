// The material models alone, to drive a single point along a strain path.
import * as elementary from '../../wasm/kernels/elementary';
import { first, splat } from '../../wasm/kernels/lanes';
import { updatePair } from './update';

export { damageOf } from './fracture';

/** Advances one point by the gradient at `d`. Returns its sound speed. */
export function updatePoint(
  material: usize,
  point: usize,
  intermediates: usize,
  d: usize,
  dt: f64,
  cell: f64,
): f64 {
  return first(updatePair(material, point, point, intermediates, d, d, splat(cell), dt));
}

export function exp(x: f64): f64 {
  return first(elementary.expOfSmall(splat(x)));
}

export function log(x: f64): f64 {
  return first(elementary.log(splat(x)));
}

export function pow(x: f64, power: f64): f64 {
  return first(elementary.pow(splat(x), splat(power)));
}
