// The constitutive update, for two points of one material at a time: one in each lane.
// A lane's result never depends on the other lane, and a lone point is paired with itself.
//
// Each stage ends in a division or a root, and leaves its results in `intermediates`. A method with
// little else to do can run one stage over many pairs before the next, so that those slow steps overlap.
import { scale } from '../../wasm/kernels/lanes';
import { INTERMEDIATE_SOUND_SPEED } from './layout';
import { loadElastically, returnRadially } from './stress';
import { compress, findSoundSpeed, updatePressure } from './volume';

/**
 * Advances points `a` and `b` by the gradients at `da` and `db`, over a step of `dt`. `size` is that
 * of their cells, for the viscosity. Returns their sound speeds.
 */
export function updatePair(
  material: usize,
  a: usize,
  b: usize,
  intermediates: usize,
  da: usize,
  db: usize,
  size: v128,
  dt: f64,
): v128 {
  loadElastically(material, a, b, intermediates, da, db, 1.0 / dt);
  compress(a, b, intermediates);
  findSoundSpeed(material, a, b, intermediates);
  returnRadially(material, a, b, intermediates);
  updatePressure(material, a, b, intermediates, scale(size, 1.0 / dt));
  return v128.load(intermediates, INTERMEDIATE_SOUND_SPEED);
}
