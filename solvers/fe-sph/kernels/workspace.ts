// The tables of this instance.
import { POINT_BODY } from '../../materials/kernels/layout';
import { bodies, workspace } from '../../nodes/kernels/workspace';
import * as at from './layout';

export { setTables, workspace } from '../../nodes/kernels/workspace';

export function bodyOf(state: usize): usize {
  return bodies + <usize>load<u16>(state, POINT_BODY) * at.BODY_BYTES;
}

export function reportMaximum(offset: usize, value: f64): void {
  if (value > load<f64>(workspace + offset)) store<f64>(workspace + offset, value);
}
