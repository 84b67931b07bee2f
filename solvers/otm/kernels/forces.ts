// From the points' stress to the nodes' force. Sums at nodes run over a list of own and halo points
// in the order of their ids, so that they come to the same bits on any number of ranks.
import * as state from '../../materials/kernels/layout';
import { FX, FZ, LINK, MASS, VX, VZ, X, Z } from '../../nodes/kernels/layout';
import { addAt } from '../../nodes/kernels/table';
import { addProductTo, firsts, lanes, loadBoth, mul, mulAdd } from '../../wasm/kernels/lanes';
import { scale, seconds, splat, sub, total } from '../../wasm/kernels/lanes';
import { columnXY, combine, multiply } from '../../wasm/kernels/matrix';
import { setSymmetric, timesXY, timesZ } from '../../wasm/kernels/matrix';
import * as at from './layout';
import { bodyOf, erodes, isRemoved, scratch, workspace } from './workspace';

/** The most that averaging takes off a point's pressure, in bulk moduli. */
const MAX_RELIEF = 0.5;

export function clearSums(nodes: usize, count: usize): void {
  for (let node = nodes; node < nodes + count * at.NODE_BYTES; node += at.NODE_BYTES) {
    v128.store(node, splat(0.0), at.NODE_SUMS);
    v128.store(node, splat(0.0), at.NODE_SUMS + 16);
  }
}

/** Adds the listed points' N·CONTRIBUTION to their nodes' sums. */
export function sumContributions(list: usize, count: usize): void {
  for (let item = list; item < list + 4 * count; item += 4) {
    const point = load<usize>(item);
    const low = v128.load(point, at.CONTRIBUTION);
    const high = v128.load(point, at.CONTRIBUTION + 16);
    const end = load<usize>(point, at.SUPPORT_END);
    for (let entry = load<usize>(point, at.SUPPORT_START); entry < end; entry += at.ENTRY_BYTES) {
      const node = load<usize>(entry, at.ENTRY_NODE);
      const weight = loadBoth(entry + at.ENTRY_WEIGHT);
      addProductTo(node, at.NODE_SUMS, weight, low);
      addProductTo(node, at.NODE_SUMS + 16, weight, high);
    }
  }
}

/** Sets each own node's pressure, and starts its force with the drag. Returns the largest ω². */
export function averageAtNodes(nodes: usize, count: usize): f64 {
  let highest: f64 = 0.0;
  let power: f64 = 0.0;
  let highXY = splat(-Infinity);
  let lowXY = highXY;
  let alongZ = highXY;
  for (let node = nodes; node < nodes + count * at.NODE_BYTES; node += at.NODE_BYTES) {
    if (load<u16>(node, LINK) !== 0) continue;
    const sums = node + at.NODE_SUMS;
    const volume = load<f64>(sums, at.CONTRIBUTION_VOLUME);
    const pressure = volume > 0.0 ? load<f64>(sums, at.CONTRIBUTION_PRESSURE) / volume : 0.0;
    store<f64>(node, pressure, at.NODE_PRESSURE);
    highest = max(highest, load<f64>(sums, at.CONTRIBUTION_STIFFNESS) / load<f64>(node, MASS));

    const damping = load<f64>(sums, at.CONTRIBUTION_DAMPING);
    const vXY = v128.load(node, VX);
    const vZ = load<f64>(node, VZ);
    v128.store(node, scale(vXY, -damping), FX);
    store<f64>(node, -damping * vZ, FZ);
    power += damping * (total(mul(vXY, vXY)) + vZ * vZ);
    if (volume === 0.0) continue;
    highXY = f64x2.pmax(highXY, vXY);
    lowXY = f64x2.pmax(lowXY, f64x2.neg(vXY));
    alongZ = f64x2.pmax(alongZ, lanes(vZ, -vZ));
  }
  store<f64>(workspace, power, at.PENALTY_POWER);
  v128.store(workspace, firsts(highXY, lowXY), at.SPEEDS);
  v128.store(workspace, seconds(highXY, lowXY), at.SPEEDS + 16);
  v128.store(workspace, alongZ, at.SPEEDS + 32);
  return highest;
}

function weightedPressure(entry: usize): f64 {
  const node = load<usize>(entry, at.ENTRY_NODE);
  return load<f64>(entry, at.ENTRY_WEIGHT) * load<f64>(node, at.NODE_PRESSURE);
}

/**
 * The average lets one point be crushed while its neighbours swell. Unless erosion takes care of
 * such a point, it resists by itself once it is far denser than they are.
 */
function leastPressure(point: usize): f64 {
  if (erodes()) return -Infinity;
  const contribution = point + at.CONTRIBUTION;
  const own =
    load<f64>(contribution, at.CONTRIBUTION_PRESSURE) /
    load<f64>(contribution, at.CONTRIBUTION_VOLUME);
  return own - MAX_RELIEF * load<f64>(bodyOf(point) + at.BODY_MATERIAL, state.BULK_MODULUS);
}

/** Sets the point's mean pressure, and books its work in place of that of the point's own. */
function averagePressure(point: usize): f64 {
  // Two sums, so that one addition need not wait for the last.
  let even: f64 = 0.0;
  let odd: f64 = 0.0;
  const end = load<usize>(point, at.SUPPORT_END);
  let entry = load<usize>(point, at.SUPPORT_START);
  for (; entry + at.ENTRY_BYTES < end; entry += 2 * at.ENTRY_BYTES) {
    even += weightedPressure(entry);
    odd += weightedPressure(entry + at.ENTRY_BYTES);
  }
  const averaged = even + odd + (entry < end ? weightedPressure(entry) : 0.0);
  const mean = max(averaged, leastPressure(point));
  const own = total(v128.load(point + at.STATE, state.POINT_PRESSURE)); // and the viscosity
  const excess = mean - own;
  const work =
    load<f64>(point, at.HALF_EXPANSION) * (load<f64>(point, at.EXCESS_PRESSURE) + excess);
  addAt(point + at.STATE + state.POINT_ENERGY, -work);
  store<f64>(point, mean, at.MEAN_PRESSURE);
  store<f64>(point, excess, at.EXCESS_PRESSURE);
  return mean;
}

/** k·v_p − M·x_p, so that nodes can apply M to their own positions. */
function setOffset(point: usize, damping: f64): void {
  const matrix = point + at.LOAD_MATRIX;
  const x = load<f64>(point, at.POSITION);
  const y = load<f64>(point, at.POSITION + 8);
  const z = load<f64>(point, at.POSITION + 16);
  const dragXY = scale(v128.load(point, at.VELOCITY), damping);
  const offsetZ = damping * load<f64>(point, at.VELOCITY + 16) - timesZ(matrix, x, y, z);
  v128.store(point, sub(dragXY, timesXY(matrix, x, y, z)), at.LOAD_OFFSET);
  store<f64>(point, offsetZ, at.LOAD_OFFSET + 16);
}

/** Sets the listed points' loads: −V·σ·J⁻¹·d from the stress, and k·(v_p + L·d) from the penalty. */
export function loadPoints(list: usize, count: usize): void {
  let power: f64 = 0.0;
  for (let item = list; item < list + 4 * count; item += 4) {
    const point = load<usize>(item);
    if (isRemoved(point)) continue;
    const p = averagePressure(point);
    const s = point + at.STATE;
    const xx = load<f64>(s, state.POINT_SXX);
    const yy = load<f64>(s, state.POINT_SYY);
    const xy = load<f64>(s, state.POINT_SXY);
    const yz = load<f64>(s, state.POINT_SYZ);
    setSymmetric(scratch(0), xx - p, yy - p, -xx - yy - p, xy, yz, load<f64>(s, state.POINT_SXZ));
    multiply(scratch(1), scratch(0), point + at.INVERSE_MOMENT);
    const volume = load<f64>(point + at.CONTRIBUTION, at.CONTRIBUTION_VOLUME);
    const damping = load<f64>(point + at.CONTRIBUTION, at.CONTRIBUTION_DAMPING);
    combine(point + at.LOAD_MATRIX, -volume, scratch(1), damping, point + at.GRADIENT);
    setOffset(point, damping);
    power += damping * load<f64>(point, at.AFFINE_SPEED);
  }
  addAt(workspace + at.PENALTY_POWER, -power);
}

/** Adds the listed points' loads to their nodes' forces. */
export function sumForces(list: usize, count: usize): void {
  for (let item = list; item < list + 4 * count; item += 4) {
    const point = load<usize>(item);
    const matrix = point + at.LOAD_MATRIX;
    const byX = columnXY(matrix, 0);
    const byY = columnXY(matrix, 1);
    const byZ = columnXY(matrix, 2);
    const offset = v128.load(point, at.LOAD_OFFSET);
    // Beside FZ lies the mass, which gets 0.
    const zByX = v128.load64_zero(matrix, 48);
    const zByY = v128.load64_zero(matrix, 56);
    const zByZ = v128.load64_zero(matrix, 64);
    const zOffset = v128.load64_zero(point, at.LOAD_OFFSET + 16);
    const end = load<usize>(point, at.SUPPORT_END);
    for (let entry = load<usize>(point, at.SUPPORT_START); entry < end; entry += at.ENTRY_BYTES) {
      const node = load<usize>(entry, at.ENTRY_NODE);
      const weight = loadBoth(entry + at.ENTRY_WEIGHT);
      const xy = v128.load(node, X);
      const x = firsts(xy, xy);
      const y = seconds(xy, xy);
      const z = loadBoth(node + Z);
      addProductTo(node, FX, weight, mulAdd(byZ, z, mulAdd(byY, y, mulAdd(byX, x, offset))));
      addProductTo(node, FZ, weight, mulAdd(zByZ, z, mulAdd(zByY, y, mulAdd(zByX, x, zOffset))));
    }
  }
}
