// A trilinear field as seven modes: ξ, η, ζ, and the hourglass modes ηζ, ξζ, ξη and ξηζ. In them an
// element's exact volume is four triple products, and its derivatives are Flanagan and Belytschko's
// uniform gradient. Two elements are worked on at a time, one in each lane.
import { add, first, loadPair, mul, scale, second, sub } from '../../wasm/kernels/lanes';
import * as at from './layout';

export const MODES: usize = 7;
export const FIRST_HOURGLASS: usize = 3;

/** A table holds a vector for each mode, and is this many bytes. */
export const TABLE_BYTES: usize = 48 * MODES;

export function part(table: usize, mode: usize, axis: usize): v128 {
  return v128.load(table + 48 * mode + 16 * axis);
}

export function setPart(table: usize, mode: usize, axis: usize, value: v128): void {
  v128.store(table + 48 * mode + 16 * axis, value);
}

function nodeOf(element: usize, corner: usize): usize {
  return <usize>load<u32>(element + at.ELEMENT_NODES + 4 * corner);
}

function atCorner(a: usize, b: usize, corner: usize, field: usize): v128 {
  return loadPair(nodeOf(a, corner), nodeOf(b, corner), field);
}

/** The modes of the nodes' f64 at `field`, into one axis of a table. */
export function toModes(table: usize, axis: usize, a: usize, b: usize, field: usize): void {
  const u0 = atCorner(a, b, 0, field);
  const u1 = atCorner(a, b, 1, field);
  const u2 = atCorner(a, b, 2, field);
  const u3 = atCorner(a, b, 3, field);
  const lowXi = add(sub(u1, u0), sub(u2, u3));
  const lowTwist = sub(sub(u2, u3), sub(u1, u0));
  const lowEta = sub(add(u2, u3), add(u0, u1));
  const low = add(add(u2, u3), add(u0, u1));
  const u4 = atCorner(a, b, 4, field);
  const u5 = atCorner(a, b, 5, field);
  const u6 = atCorner(a, b, 6, field);
  const u7 = atCorner(a, b, 7, field);
  const highXi = add(sub(u5, u4), sub(u6, u7));
  const highTwist = sub(sub(u6, u7), sub(u5, u4));
  const highEta = sub(add(u6, u7), add(u4, u5));
  const high = add(add(u6, u7), add(u4, u5));
  setPart(table, 0, axis, scale(add(highXi, lowXi), 0.125));
  setPart(table, 1, axis, scale(add(highEta, lowEta), 0.125));
  setPart(table, 2, axis, scale(sub(high, low), 0.125));
  setPart(table, 3, axis, scale(sub(highEta, lowEta), 0.125));
  setPart(table, 4, axis, scale(sub(highXi, lowXi), 0.125));
  setPart(table, 5, axis, scale(add(highTwist, lowTwist), 0.125));
  setPart(table, 6, axis, scale(sub(highTwist, lowTwist), 0.125));
}

function addToNode(element: usize, corner: usize, field: usize, value: v128, isSecond: bool): void {
  const address = nodeOf(element, corner) + field;
  store<f64>(address, load<f64>(address) + 0.125 * (isSecond ? second(value) : first(value)));
}

function addToFace(
  element: usize,
  corner: usize,
  field: usize,
  mean: v128,
  xi: v128,
  eta: v128,
  twist: v128,
  isSecond: bool,
): void {
  addToNode(element, corner, field, sub(sub(mean, eta), sub(xi, twist)), isSecond);
  addToNode(element, corner + 1, field, add(sub(mean, eta), sub(xi, twist)), isSecond);
  addToNode(element, corner + 2, field, add(add(mean, eta), add(xi, twist)), isSecond);
  addToNode(element, corner + 3, field, sub(add(mean, eta), add(xi, twist)), isSecond);
}

/** The transpose of `toModes`, for the element in one lane: adds forces on modes to its nodes. */
export function toNodes(
  table: usize,
  axis: usize,
  element: usize,
  field: usize,
  isSecond: bool,
): void {
  const xi = part(table, 0, axis);
  const eta = part(table, 1, axis);
  const zeta = part(table, 2, axis);
  const etaZeta = part(table, 3, axis);
  const xiZeta = part(table, 4, axis);
  const twist = part(table, 5, axis);
  const all = part(table, 6, axis);
  addToFace(
    element,
    0,
    field,
    f64x2.neg(zeta),
    sub(xi, xiZeta),
    sub(eta, etaZeta),
    sub(twist, all),
    isSecond,
  );
  addToFace(element, 4, field, zeta, add(xi, xiZeta), add(eta, etaZeta), add(twist, all), isSecond);
}

function cross(x: usize, p: usize, q: usize, axis: usize): v128 {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  return sub(mul(part(x, p, u), part(x, q, v)), mul(part(x, p, v), part(x, q, u)));
}

function slopeAlong(slopes: usize, x: usize, axis: usize): void {
  const third: f64 = 8.0 / 3.0;
  setPart(
    slopes,
    0,
    axis,
    add(scale(cross(x, 1, 2, axis), 8.0), scale(cross(x, 5, 4, axis), third)),
  );
  setPart(
    slopes,
    1,
    axis,
    add(scale(cross(x, 2, 0, axis), 8.0), scale(cross(x, 3, 5, axis), third)),
  );
  setPart(
    slopes,
    2,
    axis,
    add(scale(cross(x, 0, 1, axis), 8.0), scale(cross(x, 4, 3, axis), third)),
  );
  setPart(slopes, 3, axis, scale(add(cross(x, 5, 1, axis), cross(x, 2, 4, axis)), third));
  setPart(slopes, 4, axis, scale(add(cross(x, 0, 5, axis), cross(x, 3, 2, axis)), third));
  setPart(slopes, 5, axis, scale(add(cross(x, 4, 0, axis), cross(x, 1, 3, axis)), third));
}

/** The volume's derivative by each mode of the position `x`. It does not depend on the last. */
export function setSlopes(slopes: usize, x: usize): void {
  slopeAlong(slopes, x, 0);
  slopeAlong(slopes, x, 1);
  slopeAlong(slopes, x, 2);
}

function term(table: usize, axis: usize, slopes: usize, along: usize, mode: usize): v128 {
  return add(
    mul(part(table, mode, axis), part(slopes, mode, along)),
    mul(part(table, mode + 3, axis), part(slopes, mode + 3, along)),
  );
}

/** The integral over the element of one component of a field, derived `along` an axis. */
export function integral(table: usize, axis: usize, slopes: usize, along: usize): v128 {
  return add(
    add(term(table, axis, slopes, along, 0), term(table, axis, slopes, along, 1)),
    term(table, axis, slopes, along, 2),
  );
}
