// Linked cells: records that start with x, y and z, sorted by the cell of a grid that they lie in.
// Cells along z are adjacent, so all that a box holds in one row of cells is one run of the list.
// The outermost cells reach to infinity. solvers/wasm/cell-grid.ts lays the grid out.
import { CELLS_HEADER_BYTES, CELLS_LAST, CELLS_ORIGIN, CELLS_PER_METRE } from './layout';

let grid: usize = 0;
let starts: usize = 0;
let items: usize = 0;
let cellsY: i32 = 0;
let cellsZ: i32 = 0;

/** The cell along `axis` of a coordinate. */
export function cellAlong(axis: usize, coordinate: f64): i32 {
  const along = grid + 8 * axis;
  const cell = (coordinate - load<f64>(along, CELLS_ORIGIN)) * load<f64>(along, CELLS_PER_METRE);
  return cell > 0.0 ? <i32>min(cell, load<f64>(along, CELLS_LAST)) : 0;
}

function cellsAlong(axis: usize): i32 {
  return <i32>load<f64>(grid + 8 * axis, CELLS_LAST) + 1;
}

function slotOf(i: i32, j: i32, k: i32): usize {
  return starts + 4 * <usize>((i * cellsY + j) * cellsZ + k);
}

function slotOfRecord(record: usize): usize {
  const i = cellAlong(0, load<f64>(record));
  return slotOf(i, cellAlong(1, load<f64>(record, 8)), cellAlong(2, load<f64>(record, 16)));
}

/** Sorts `count` records. `space` holds the grid, then has room for a u32 a record and a cell, and one. */
export function sortIntoCells(space: usize, records: usize, stride: usize, count: usize): void {
  grid = space;
  cellsY = cellsAlong(1);
  cellsZ = cellsAlong(2);
  items = space + CELLS_HEADER_BYTES;
  starts = items + 4 * count;
  const end = slotOf(cellsAlong(0), 0, 0);
  memory.fill(starts, 0, end + 4 - starts);
  for (let n: usize = 0; n < count; n++) {
    const slot = slotOfRecord(records + n * stride);
    store<u32>(slot, load<u32>(slot) + 4);
  }
  let next = items;
  for (let slot = starts; slot <= end; slot += 4) store<usize>(slot, (next += load<usize>(slot)));
  for (let n = count; n > 0; n--) {
    const record = records + (n - 1) * stride;
    const slot = slotOfRecord(record);
    const place = load<usize>(slot) - 4;
    store<usize>(slot, place);
    store<usize>(place, record);
  }
}

/** Where the addresses of the records in cell (i, j, k) start. Those of cell k + 1 follow. */
export function firstInCell(i: i32, j: i32, k: i32): usize {
  return load<usize>(slotOf(i, j, k));
}

/** Sorts the u32s from `list` up to `end`. It suits short lists that are nearly in order. */
export function sortShortList(list: usize, end: usize): void {
  for (let next = list + 4; next < end; next += 4) {
    const value = load<u32>(next);
    let place = next;
    for (; place > list && load<u32>(place - 4) > value; place -= 4) {
      store<u32>(place, load<u32>(place - 4));
    }
    store<u32>(place, value);
  }
}
