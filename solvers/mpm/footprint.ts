// Which nodes a grid needs: for each (i, j), one span along k.
import { type Axis, type Vector, vector } from '../problem.ts';
import { FAR } from './lattice.ts';
import type { Model } from './model.ts';
import type { Selection } from './particles.ts';

/** A grid is fitted this many cells wider than its particles, and lasts until they move so far. */
export const SKIN = 1;

/** Cells from `low` to `high`, both included. Without particles, `low` is above `high`. */
export interface CellBox {
  low: Vector;
  high: Vector;
}

const EVERYWHERE: CellBox = { low: [-FAR, -FAR, -FAR], high: [FAR, FAR, FAR] };
const HEADER = 4;

export function cellBoxOf(model: Model, selection: Selection): CellBox {
  const bounds = Int32Array.of(FAR, FAR, FAR, -FAR, -FAR, -FAR);
  model.eachCells(selection, (cells, first, end) => {
    for (let axis = 0; axis < 3; axis++) {
      let low = bounds[axis] ?? FAR;
      let high = bounds[3 + axis] ?? -FAR;
      for (let n = first + axis; n < end; n += 4) {
        const cell = cells[n] ?? 0;
        if (cell < low) low = cell;
        if (cell > high) high = cell;
      }
      bounds[axis] = low;
      bounds[3 + axis] = high;
    }
  });
  return { low: vector((a) => bounds[a] ?? FAR), high: vector((a) => bounds[3 + a] ?? -FAR) };
}

export class Footprint {
  /** First i, first j, rows along i, rows along j; then each row's lowest and highest k. */
  readonly data: Float64Array;
  readonly firstI: number;
  readonly firstJ: number;
  readonly countI: number;
  readonly countJ: number;

  constructor(data: Float64Array) {
    this.data = data;
    this.firstI = (data[0] ?? 0) | 0;
    this.firstJ = (data[1] ?? 0) | 0;
    this.countI = (data[2] ?? 0) | 0;
    this.countJ = (data[3] ?? 0) | 0;
  }

  /** Empty rows from (lowI, lowJ) to (highI, highJ). */
  static blank(lowI: number, lowJ: number, highI: number, highJ: number): Footprint {
    if (lowI > highI || lowJ > highJ) return new Footprint(new Float64Array(HEADER));
    const [countI, countJ] = [highI - lowI + 1, highJ - lowJ + 1];
    const data = new Float64Array(HEADER + 2 * countI * countJ);
    data.set([lowI, lowJ, countI, countJ]);
    for (let n = HEADER; n < data.length; n += 2) {
      data[n] = FAR;
      data[n + 1] = -FAR;
    }
    return new Footprint(data);
  }

  /**
   * The nodes that the particles touch, or will until they have moved SKIN cells, as far as they are
   * `within` a box of nodes. `box` may give cells that are known to hold all the particles.
   */
  static around(
    model: Model,
    selection: Selection,
    {
      box = cellBoxOf(model, selection),
      within = EVERYWHERE,
    }: { box?: CellBox; within?: CellBox } = {},
  ): Footprint {
    const occupied = Footprint.blank(box.low[0], box.low[1], box.high[0], box.high[1]);
    model.eachCells(selection, (cells, first, end) => {
      for (let n = first; n < end; n += 4) {
        const k = cells[n + 2] ?? 0;
        occupied.include(cells[n] ?? 0, cells[n + 1] ?? 0, k, k);
      }
    });
    const from = (cell: number, axis: Axis): number => Math.max(cell - SKIN, within.low[axis]);
    const to = (cell: number, axis: Axis): number => Math.min(cell + 1 + SKIN, within.high[axis]);
    const nodes = Footprint.blank(
      from(box.low[0], 0),
      from(box.low[1], 1),
      to(box.high[0], 0),
      to(box.high[1], 1),
    );
    occupied.eachRow((i, j, lowK, highK) => {
      const [firstJ, lastJ, firstK, lastK] = [from(j, 1), to(j, 1), from(lowK, 2), to(highK, 2)];
      for (let nodeI = from(i, 0), lastI = to(i, 0); nodeI <= lastI; nodeI++) {
        for (let nodeJ = firstJ; nodeJ <= lastJ; nodeJ++)
          nodes.include(nodeI, nodeJ, firstK, lastK);
      }
    });
    return nodes;
  }

  static union(footprints: readonly Footprint[]): Footprint {
    const parts = footprints.filter((part) => part.rows > 0);
    const whole = Footprint.blank(
      Math.min(...parts.map((part) => part.firstI)),
      Math.min(...parts.map((part) => part.firstJ)),
      Math.max(...parts.map((part) => part.firstI + part.countI - 1)),
      Math.max(...parts.map((part) => part.firstJ + part.countJ - 1)),
    );
    for (const part of parts) {
      part.eachRow((i, j, low, high) => {
        whole.include(i, j, low, high);
      });
    }
    return whole;
  }

  get rows(): number {
    return this.countI * this.countJ;
  }

  get nodes(): number {
    let nodes = 0;
    for (let row = 0; row < this.rows; row++) nodes += this.length(row);
    return nodes;
  }

  /** A row's lowest k. */
  low(row: number): number {
    return this.data[HEADER + 2 * row] ?? FAR;
  }

  /** The number of nodes in a row. */
  length(row: number): number {
    return Math.max(0, (this.data[HEADER + 2 * row + 1] ?? -FAR) - this.low(row) + 1);
  }

  /** The number of row (i, j), if it has the nodes from `low` to `high`; else −1. */
  rowWith(i: number, j: number, low: number, high: number): number {
    const di = i - this.firstI;
    const dj = j - this.firstJ;
    if (di < 0 || di >= this.countI || dj < 0 || dj >= this.countJ) return -1;
    const row = di * this.countJ + dj;
    return low >= this.low(row) && high < this.low(row) + this.length(row) ? row : -1;
  }

  /** Whether it has the nodes of a cell and `margin` cells around it, as far as they are `within`. */
  covers(i: number, j: number, k: number, margin: number, { low, high }: CellBox): boolean {
    const lowK = Math.max(k - margin, low[2]);
    const highK = Math.min(k + 1 + margin, high[2]);
    for (let a = Math.max(i - margin, low[0]); a <= Math.min(i + 1 + margin, high[0]); a++) {
      for (let b = Math.max(j - margin, low[1]); b <= Math.min(j + 1 + margin, high[1]); b++) {
        if (this.rowWith(a, b, lowK, highK) < 0) return false;
      }
    }
    return true;
  }

  /** Visits the rows that are not empty. */
  eachRow(visit: (i: number, j: number, low: number, high: number) => void): void {
    for (let i = 0, row = 0; i < this.countI; i++) {
      for (let j = 0; j < this.countJ; j++, row++) {
        const [low, length] = [this.low(row), this.length(row)];
        if (length > 0) visit(this.firstI + i, this.firstJ + j, low, low + length - 1);
      }
    }
  }

  private include(i: number, j: number, low: number, high: number): void {
    const { data } = this;
    const n = HEADER + 2 * ((i - this.firstI) * this.countJ + j - this.firstJ);
    if (low < (data[n] ?? FAR)) data[n] = low;
    if (high > (data[n + 1] ?? FAR)) data[n + 1] = high;
  }
}
