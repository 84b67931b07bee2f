// Trilinear shape functions, for a particle that is in the batch. Its cell's nodes are neighbours
// along k in four rows, numbered 2·(offset in i) + (offset in j). Each function works on two
// adjacent fields of the nodes, at `offset`. Along each axis, x, y or z is the upper node's weight.
import { addProductTo, dot2, mul, mulAdd, mulSub, splat, sub } from '../../wasm/kernels/lanes';
import { ITEM_NODES, ITEM_SUMS, NODE_BYTES } from './layout';

/** The lower node's weight. */
export function lower(upper: v128): v128 {
  return sub(splat(1.0), upper);
}

export function between(low: v128, high: v128, upper: v128): v128 {
  return mulAdd(sub(high, low), upper, low);
}

export function gridRow(item: usize, row: usize): usize {
  return <usize>load<u32>(item + ITEM_NODES + row * 4);
}

function sumsRow(item: usize, row: usize): usize {
  return <usize>load<u32>(item + ITEM_SUMS + row * 4);
}

/** The upper node of a row less its lower one. */
export function rise(node: usize, offset: usize): v128 {
  return sub(v128.load(node + (offset + NODE_BYTES)), v128.load(node + offset));
}

function onRow(node: usize, offset: usize, z: v128): v128 {
  return dot2(v128.load(node + offset), lower(z), v128.load(node + (offset + NODE_BYTES)), z);
}

/** With the very weights that `spread` has, so that momentum is conserved to rounding. */
export function interpolate(item: usize, offset: usize, x: v128, y: v128, z: v128): v128 {
  let sum = mul(onRow(gridRow(item, 0), offset, z), mul(lower(x), lower(y)));
  sum = mulAdd(onRow(gridRow(item, 1), offset, z), mul(lower(x), y), sum);
  sum = mulAdd(onRow(gridRow(item, 2), offset, z), mul(x, lower(y)), sum);
  return mulAdd(onRow(gridRow(item, 3), offset, z), mul(x, y), sum);
}

/** Adds `a`·N at `offset`, and `b`·N to the next two fields. */
export function spread(
  item: usize,
  offset: usize,
  x: v128,
  y: v128,
  z: v128,
  a: v128,
  b: v128,
): void {
  spreadOnRow(sumsRow(item, 0), offset, mul(lower(x), lower(y)), z, a, b);
  spreadOnRow(sumsRow(item, 1), offset, mul(lower(x), y), z, a, b);
  spreadOnRow(sumsRow(item, 2), offset, mul(x, lower(y)), z, a, b);
  spreadOnRow(sumsRow(item, 3), offset, mul(x, y), z, a, b);
}

function spreadOnRow(node: usize, offset: usize, weight: v128, z: v128, a: v128, b: v128): void {
  addProductTo(node, offset, weight, mul(a, lower(z)));
  addProductTo(node, offset + 16, weight, mul(b, lower(z)));
  addProductTo(node, offset + NODE_BYTES, weight, mul(a, z));
  addProductTo(node, offset + NODE_BYTES + 16, weight, mul(b, z));
}

/** Adds −(tx, ty, tz)·∇N, with ∇N in units of a cell. `low` and `high` are what ±tx gives. */
export function spreadDivergence(
  item: usize,
  offset: usize,
  x: v128,
  y: v128,
  z: v128,
  low: v128,
  high: v128,
  ty: v128,
  tz: v128,
): void {
  divergenceOnFace(item, 0, offset, y, z, low, mul(ty, lower(x)), mul(tz, lower(x)));
  divergenceOnFace(item, 2, offset, y, z, high, mul(ty, x), mul(tz, x));
}

function divergenceOnFace(
  item: usize,
  row: usize,
  offset: usize,
  y: v128,
  z: v128,
  tx: v128,
  ty: v128,
  tz: v128,
): void {
  divergenceOnRow(sumsRow(item, row), offset, lower(y), z, mulAdd(tx, lower(y), ty), tz);
  divergenceOnRow(sumsRow(item, row + 1), offset, y, z, sub(mul(tx, y), ty), tz);
}

function divergenceOnRow(node: usize, offset: usize, y: v128, z: v128, t: v128, tz: v128): void {
  const above = offset + NODE_BYTES;
  v128.store(node + offset, mulAdd(tz, y, mulAdd(t, lower(z), v128.load(node + offset))));
  v128.store(node + above, mulSub(tz, y, mulAdd(t, z, v128.load(node + above))));
}
