// Hexahedra with one point of integration and viscous hourglass control, two at a time.
import * as point from '../../materials/kernels/layout';
import { updatePair } from '../../materials/kernels/update';
import * as node from '../../nodes/kernels/layout';
import { addAt } from '../../nodes/kernels/table';
import {
  add,
  div,
  dot2,
  first,
  loadBoth,
  loadPair,
  max,
  mul,
  mulAdd,
} from '../../wasm/kernels/lanes';
import { scale, second, splat, sub } from '../../wasm/kernels/lanes';
import * as at from './layout';
import { FIRST_HOURGLASS, MODES, TABLE_BYTES, integral, part, setPart, setSlopes } from './modes';
import { toModes, toNodes } from './modes';
import { bodyOf, workspace } from './workspace';

// Tables in the workspace. A matrix is a table too, with a row for a mode.
function table(n: usize): usize {
  return workspace + at.SCRATCH + n * TABLE_BYTES;
}
const POSITION: usize = 0;
const VELOCITY: usize = 1; // and then the forces
const SLOPES: usize = 2;
const MATRIX: usize = 3; // ∇v, and then the stress
const STRAINS: usize = 4; // each element's, as the material takes it

/** A row of a matrix, times the vector of a mode. */
function rowTimes(matrix: usize, row: usize, vectors: usize, mode: usize): v128 {
  const inPlane = dot2(
    part(matrix, row, 0),
    part(vectors, mode, 0),
    part(matrix, row, 1),
    part(vectors, mode, 1),
  );
  return mulAdd(part(matrix, row, 2), part(vectors, mode, 2), inPlane);
}

/** Returns the volume. */
function measure(a: usize, b: usize): v128 {
  toModes(table(POSITION), 0, a, b, node.X);
  toModes(table(POSITION), 1, a, b, node.Y);
  toModes(table(POSITION), 2, a, b, node.Z);
  setSlopes(table(SLOPES), table(POSITION));
  return integral(table(POSITION), 0, table(SLOPES), 0);
}

function setGradient(a: usize, b: usize, perVolume: v128): void {
  toModes(table(VELOCITY), 0, a, b, node.VX);
  toModes(table(VELOCITY), 1, a, b, node.VY);
  toModes(table(VELOCITY), 2, a, b, node.VZ);
  for (let row: usize = 0; row < 3; row++) {
    setPart(
      table(MATRIX),
      row,
      0,
      mul(integral(table(VELOCITY), row, table(SLOPES), 0), perVolume),
    );
    setPart(
      table(MATRIX),
      row,
      1,
      mul(integral(table(VELOCITY), row, table(SLOPES), 1), perVolume),
    );
    setPart(
      table(MATRIX),
      row,
      2,
      mul(integral(table(VELOCITY), row, table(SLOPES), 2), perVolume),
    );
  }
}

/** D + D²/2, with D = ∇v·Δt at the step's end, is the gradient at its middle: rotation strains nothing. */
function setStrain(row: usize, column: usize, dt: f64): void {
  const m = table(MATRIX);
  const inPlane = dot2(part(m, row, 0), part(m, 0, column), part(m, row, 1), part(m, 1, column));
  const square = mulAdd(part(m, row, 2), part(m, 2, column), inPlane);
  const strain = scale(add(part(m, row, column), scale(square, 0.5 * dt)), dt);
  const entry = table(STRAINS) + (row === 2 ? 48 + 8 * column : 16 * column + 8 * row);
  store<f64>(entry, first(strain));
  store<f64>(entry, second(strain), point.GRADIENT_BYTES);
}

/** Returns the sound speed. */
function updateStress(a: usize, b: usize, size: v128, dt: f64): v128 {
  const body = bodyOf(a);
  if (dt === 0.0) return loadBoth(body + at.BODY_SOUND_SPEED);
  for (let column: usize = 0; column < 3; column++) {
    setStrain(0, column, dt);
    setStrain(1, column, dt);
    setStrain(2, column, dt);
  }
  const da = table(STRAINS);
  const db = da + point.GRADIENT_BYTES;
  return updatePair(body + at.BODY_MATERIAL, a, b, workspace + at.INTERMEDIATES, da, db, size, dt);
}

/**
 * How much larger a mode's shape vector is in this element than in a parallelepiped, squared. The
 * damping is divided by it, or a sharply bent element would be damped past what a step can take.
 */
function distortionOf(mode: usize, perVolume: v128): v128 {
  const xi = mul(rowTimes(table(SLOPES), 0, table(POSITION), mode), perVolume);
  const eta = mul(rowTimes(table(SLOPES), 1, table(POSITION), mode), perVolume);
  const zeta = mul(rowTimes(table(SLOPES), 2, table(POSITION), mode), perVolume);
  return add(mulAdd(xi, xi, splat(1.0)), dot2(eta, eta, zeta, zeta));
}

/** Replaces the hourglass modes of the velocity by the forces that resist them. Returns their power. */
function resistHourglass(damping: v128, perVolume: v128): v128 {
  let power = splat(0.0);
  for (let mode = FIRST_HOURGLASS; mode < MODES; mode++) {
    const ofMode = div(damping, distortionOf(mode, perVolume));
    for (let axis: usize = 0; axis < 3; axis++) {
      // What a linear field would not explain.
      const lag = sub(
        rowTimes(table(MATRIX), axis, table(POSITION), mode),
        part(table(VELOCITY), mode, axis),
      );
      setPart(table(VELOCITY), mode, axis, mul(ofMode, lag));
      power = mulAdd(mul(ofMode, lag), lag, power);
    }
  }
  return power;
}

/** −σ, less what makes the hourglass forces do no work on a linear field. */
function setLoad(row: usize, column: usize, stress: v128, perVolume: v128): void {
  const f = table(VELOCITY);
  const x = table(POSITION);
  const moment = add(
    dot2(part(f, 3, row), part(x, 3, column), part(f, 4, row), part(x, 4, column)),
    dot2(part(f, 5, row), part(x, 5, column), part(f, 6, row), part(x, 6, column)),
  );
  setPart(table(MATRIX), row, column, f64x2.neg(mulAdd(moment, perVolume, stress)));
}

function setForces(a: usize, b: usize, perVolume: v128): void {
  const pressure = add(loadPair(a, b, point.POINT_PRESSURE), loadPair(a, b, point.POINT_VISCOSITY));
  const xx = loadPair(a, b, point.POINT_SXX);
  const yy = loadPair(a, b, point.POINT_SYY);
  setLoad(0, 0, sub(xx, pressure), perVolume);
  setLoad(1, 1, sub(yy, pressure), perVolume);
  setLoad(2, 2, f64x2.neg(add(add(xx, yy), pressure)), perVolume);
  setLoad(0, 1, loadPair(a, b, point.POINT_SXY), perVolume);
  setLoad(1, 0, loadPair(a, b, point.POINT_SXY), perVolume);
  setLoad(1, 2, loadPair(a, b, point.POINT_SYZ), perVolume);
  setLoad(2, 1, loadPair(a, b, point.POINT_SYZ), perVolume);
  setLoad(0, 2, loadPair(a, b, point.POINT_SXZ), perVolume);
  setLoad(2, 0, loadPair(a, b, point.POINT_SXZ), perVolume);
  const forces = table(VELOCITY);
  for (let mode: usize = 0; mode < FIRST_HOURGLASS; mode++) {
    for (let axis: usize = 0; axis < 3; axis++) {
      setPart(forces, mode, axis, rowTimes(table(MATRIX), axis, table(SLOPES), mode));
      const load = rowTimes(table(MATRIX), axis, table(SLOPES), mode + 3);
      setPart(forces, mode + 3, axis, add(part(forces, mode + 3, axis), load));
    }
  }
}

function pushNodes(element: usize, isSecond: bool): void {
  toNodes(table(VELOCITY), 0, element, node.FX, isSecond);
  toNodes(table(VELOCITY), 1, element, node.FY, isSecond);
  toNodes(table(VELOCITY), 2, element, node.FZ, isSecond);
}

/** Returns a bound on each element's highest frequency: Flanagan and Belytschko's, with the viscosity's share. */
function advancePair(a: usize, b: usize, dt: f64): v128 {
  const volume = measure(a, b);
  if (!(first(volume) > 0.0 && second(volume) > 0.0))
    store<f64>(workspace, <f64>(first(volume) > 0.0 ? b : a), at.FAULT);
  const perVolume = div(splat(1.0), volume);
  const slopes = table(SLOPES);
  const areas = add(
    add(integral(slopes, 0, slopes, 0), integral(slopes, 1, slopes, 1)),
    integral(slopes, 2, slopes, 2),
  );
  const twoOverSize = mul(f64x2.sqrt(areas), perVolume);
  const size = div(splat(2.0), twoOverSize);

  setGradient(a, b, perVolume);
  const dilation = add(
    add(part(table(MATRIX), 0, 0), part(table(MATRIX), 1, 1)),
    part(table(MATRIX), 2, 2),
  );
  const material = bodyOf(a + at.ELEMENT_STATE) + at.BODY_MATERIAL;
  const soundSpeed = updateStress(a + at.ELEMENT_STATE, b + at.ELEMENT_STATE, size, dt);
  const power = resistHourglass(loadPair(a, b, at.HOURGLASS_DAMPING), perVolume);
  setForces(a + at.ELEMENT_STATE, b + at.ELEMENT_STATE, perVolume);

  // One element after the other, so that a node's sum is the same however the elements are paired.
  pushNodes(a, false);
  if (b !== a) pushNodes(b, true);
  const owned = mul(power, loadPair(a, b, at.IS_OWN));
  addAt(workspace + at.HOURGLASS_WORK, dt * (first(owned) + (b !== a ? second(owned) : 0.0)));

  const linear = 1.0 + load<f64>(material, point.VISCOSITY_LINEAR);
  const quadratic = scale(
    max(f64x2.neg(dilation), splat(0.0)),
    4.0 * load<f64>(material, point.VISCOSITY_QUADRATIC),
  );
  return mulAdd(scale(soundSpeed, linear), twoOverSize, quadratic);
}

/**
 * Advances the elements' stress over the `dt` that their nodes have just moved, and adds their forces
 * to the nodes. Returns the highest frequency.
 */
export function updateElements(elements: usize, count: usize, dt: f64): f64 {
  if (STRAINS * TABLE_BYTES + 2 * point.GRADIENT_BYTES > <usize>at.SCRATCH_BYTES)
    ERROR('SCRATCH_BYTES in layout.ts is too small for the tables.');
  const end = elements + count * at.ELEMENT_BYTES;
  let highest = splat(0.0);
  for (let a = elements; a < end;) {
    const next = a + at.ELEMENT_BYTES;
    const b =
      next < end && bodyOf(next + at.ELEMENT_STATE) === bodyOf(a + at.ELEMENT_STATE) ? next : a;
    highest = f64x2.max(highest, advancePair(a, b, dt));
    a = b + at.ELEMENT_BYTES;
  }
  return Math.max(first(highest), second(highest));
}
