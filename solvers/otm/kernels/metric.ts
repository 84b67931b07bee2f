// The shape of a support: the nodes at which |A·d| is small.
import { firsts, seconds } from '../../wasm/kernels/lanes';
import { columnXY, combine, contraction, entry, multiply, rowZ } from '../../wasm/kernels/matrix';
import { setMatrix, setSymmetric } from '../../wasm/kernels/matrix';
import * as at from './layout';
import { scratch } from './workspace';

/**
 * Carries A along with the material's motion since the last search.
 *
 * Where material is stretched, nodes draw apart, and a support must stretch with them. In simple
 * shear, layers slide and keep their spacing. A support that followed them would grow ever thinner,
 * miss its new neighbours, and let material pass through itself. There the spin equals the
 * stretching, so A takes all of the spin, and only that fraction of the stretching which exceeds it.
 */
export function advectMetric(point: usize): void {
  const motion = point + at.DISTORTION;
  const turned = scratch(0);
  const x = columnXY(motion, 0);
  const y = columnXY(motion, 1);
  setMatrix(
    turned,
    firsts(x, y),
    seconds(x, y),
    rowZ(motion),
    columnXY(motion, 2),
    entry(motion, 2, 2),
  );
  const squared = contraction(motion, motion);
  const crossed = contraction(motion, turned);
  const stretching = squared + crossed;
  const spin = max(squared - crossed, 0.0);
  const fraction = stretching > spin ? 1.0 - Math.sqrt(spin / stretching) : 0.0;
  combine(motion, 0.5 * (fraction + 1.0), motion, 0.5 * (fraction - 1.0), turned);

  // A·exp(−M), to the second order.
  const back = scratch(1);
  setSymmetric(back, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0);
  multiply(turned, motion, motion);
  combine(turned, 0.5, turned, -1.0, motion);
  combine(back, 1.0, back, 1.0, turned);
  multiply(back, point + at.METRIC, back);
  combine(point + at.METRIC, 1.0, back, 0.0, back);
  setSymmetric(motion, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
}
