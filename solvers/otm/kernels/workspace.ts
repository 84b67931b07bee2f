// The tables of this instance, and the removal of a point that cannot go on.
import { POINT_BODY, POINT_FAILED } from '../../materials/kernels/layout';
import { addAt } from '../../nodes/kernels/table';
import { bodies, workspace } from '../../nodes/kernels/workspace';
import { MATRIX_BYTES } from '../../wasm/kernels/layout';
import * as at from './layout';

export { setTables, workspace } from '../../nodes/kernels/workspace';

export function bodyOf(point: usize): usize {
  return bodies + <usize>load<u16>(point + at.STATE, POINT_BODY) * at.BODY_BYTES;
}

export function scratch(matrix: usize): usize {
  return workspace + at.MATRICES + matrix * MATRIX_BYTES;
}

export function isRemoved(point: usize): bool {
  return load<u16>(point + at.STATE, POINT_FAILED) !== 0;
}

/** The point keeps its state, and from now on gives its nodes nothing. */
export function remove(point: usize): void {
  store<u16>(point + at.STATE, 1, POINT_FAILED);
  memory.fill(point, 0, at.HEAD_BYTES);
  addAt(workspace + at.REMOVED, 1.0);
}

/** Whether the case has a rule that removes a point which cannot go on. */
export function erodes(): bool {
  return load<f64>(workspace, at.ERODES) !== 0.0;
}

/** Removes the point. Unless the case erodes, that is a fault, and the first is reported. */
export function removeWithFault(point: usize, fault: i32): void {
  remove(point);
  if (erodes() || load<f64>(workspace, at.FAULT) !== 0.0) return;
  store<f64>(workspace, <f64>fault, at.FAULT);
  store<f64>(workspace, <f64>point, at.FAULT_POINT);
}
