// Particle kernels work in batches, as a few short loops. The first finds each particle's cell and
// shape functions: a long chain of dependent steps, which the processor overlaps only if the loop
// holds little else. Loops test at their end, which lets V8 move constants out of them.
import { add, loadBoth, max, mul, splat, sub } from '../../wasm/kernels/lanes';
import { FACE_MARGIN } from './constants';
import * as at from './layout';
import { entryAt, originOf, strideOf } from './rows';
import { inverseCellXY, inverseCellZ, originXY, originZ, workspace } from './globals';

/** Adding this to a whole number leaves it as an i32 in the low half of its lane. */
const INTEGER_SHIFT: f64 = 6755399441055744.0;

/** In which grids `locate` finds a particle's nodes. */
export const IN_GRID = 1;
export const IN_SUMS = 2;

export function firstItem(): usize {
  return workspace + at.BATCH;
}

function cellOf(coordinates: v128): v128 {
  return f64x2.floor(add(coordinates, splat(FACE_MARGIN)));
}

/** The weight of a cell's upper node. It is never 0: a node without mass would have no velocity. */
function upperWeight(coordinates: v128, cell: v128): v128 {
  return max(sub(coordinates, cell), splat(FACE_MARGIN));
}

/** The four nodes that lie `along` bytes into the rows around the cells of `entry`. */
function nodesOf(entry: usize, along: v128): v128 {
  return i32x4.add(v128.load(entry, at.ROW_BASES), along);
}

/**
 * Fills the batch with the particles from number `done` on, of the `count` that lie at `start` or,
 * if `listed`, whose addresses do. Returns the end of the batch.
 */
export function locate(
  wanted: i32,
  grid: usize,
  sums: usize,
  start: usize,
  listed: bool,
  count: i32,
  done: i32,
): usize {
  const gridOrigin = wanted & IN_GRID ? originOf(grid) : 0;
  const gridStride = wanted & IN_GRID ? strideOf(grid) : 0;
  const sumsOrigin = wanted & IN_SUMS ? originOf(sums) : 0;
  const sumsStride = wanted & IN_SUMS ? strideOf(sums) : 0;
  const fromXY = originXY;
  const fromZ = originZ;
  const perXY = inverseCellXY;
  const perZ = inverseCellZ;
  const step: usize = listed ? 4 : at.PARTICLE_BYTES;
  let next = start + <usize>done * step;
  let item = firstItem();
  const end = item + <usize>min(count - done, at.BATCH_SIZE) * at.ITEM_BYTES;
  do {
    const p = listed ? <usize>load<u32>(next) : next;
    const xy = mul(sub(v128.load(p, at.X), fromXY), perXY);
    const z = mul(sub(loadBoth(p + at.Z), fromZ), perZ);
    const cellXY = cellOf(xy);
    const cellZ = cellOf(z);
    store<u32>(item, p, at.ITEM_PARTICLE);
    v128.store(item, upperWeight(xy, cellXY), at.ITEM_XY);
    v128.store(item, upperWeight(z, cellZ), at.ITEM_Z);

    const ij = add(cellXY, splat(INTEGER_SHIFT));
    const i = i32x4.extract_lane(ij, 0);
    const j = i32x4.extract_lane(ij, 2);
    const k = add(mul(cellZ, splat(at.NODE_BYTES)), splat(INTEGER_SHIFT));
    const along = i32x4.shuffle(k, k, 0, 0, 0, 0);
    if (wanted & IN_GRID)
      v128.store(item, nodesOf(entryAt(gridOrigin, gridStride, i, j), along), at.ITEM_NODES);
    if (wanted & IN_SUMS)
      v128.store(item, nodesOf(entryAt(sumsOrigin, sumsStride, i, j), along), at.ITEM_SUMS);
    next += step;
    item += at.ITEM_BYTES;
  } while (item < end);
  return end;
}

export function particleOf(item: usize): usize {
  return <usize>load<u32>(item, at.ITEM_PARTICLE);
}

/** Lists i, j, k and the address of up to CELLS_SIZE particles, chosen as for `locate`, in the batch's place. */
export function listCells(start: usize, listed: bool, count: i32, done: i32): void {
  const step: usize = listed ? 4 : at.PARTICLE_BYTES;
  let next = start + <usize>done * step;
  const end = firstItem() + 16 * <usize>min(count - done, at.CELLS_SIZE);
  for (let entry = firstItem(); entry < end; entry += 16, next += step) {
    const p = listed ? <usize>load<u32>(next) : next;
    const ij = add(
      cellOf(mul(sub(v128.load(p, at.X), originXY), inverseCellXY)),
      splat(INTEGER_SHIFT),
    );
    const k = add(
      cellOf(mul(sub(v128.load(p, at.Z), originZ), inverseCellZ)),
      splat(INTEGER_SHIFT),
    );
    v128.store(entry, i32x4.replace_lane(i32x4.shuffle(ij, k, 0, 2, 4, 4), 3, <i32>p));
  }
}
