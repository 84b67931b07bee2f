import type { Grid } from '../grid.ts';
import { SUM_MASS, SUM_OWN_MASS } from '../kernels/layout.ts';
import type { Block } from './decomposition.ts';
import type { Fields, RecordStore } from './axis-exchange.ts';

/** A record is a node's i, j and k, then its partial sums in the order of kernels/layout.ts. */
const INDICES = 3;
export const ALL_SUMS: Fields = { offset: INDICES, width: SUM_OWN_MASS / 8 };
export const MOMENTUM: Fields = { offset: INDICES, width: 3 };

/** Partial sums of the nodes on a block's faces: first this rank's own, then those that arrive. */
export class FaceSums implements RecordStore {
  readonly stride = INDICES + ALL_SUMS.width;
  values = new Float64Array();
  count = 0;
  own = 0;
  /** For each face node of the grid: i, j, k, and its index in memory as f64. */
  private faceNodes = new Int32Array();
  /** For each record, the same index; 0 for a node that this rank's grid does not have. */
  private places: number[] = [];
  private grid: Grid | undefined;

  /** Call it whenever the grid has been fitted anew. */
  attach(grid: Grid, { low, high }: Block): void {
    const nodes: number[] = [];
    grid.footprint.eachRow((i, j, lowK, highK) => {
      const add = (k: number): void => {
        if (k >= lowK && k <= highK) nodes.push(i, j, k, grid.nodeAt(i, j, k) / 8);
      };
      if (i === low[0] || i === high[0] + 1 || j === low[1] || j === high[1] + 1) {
        for (let k = lowK; k <= highK; k++) add(k);
      } else {
        add(low[2]);
        add(high[2] + 1);
      }
    });
    this.faceNodes = Int32Array.from(nodes);
    this.grid = grid;
  }

  /** Starts again with a record for each face node that has mass. Returns their numbers. */
  collect(memory: Float64Array): number[] {
    const { faceNodes, stride } = this;
    this.count = 0;
    this.places = [];
    this.makeRoom(faceNodes.length / 4);
    const records: number[] = [];
    for (let n = 0; n < faceNodes.length; n += 4) {
      const place = faceNodes[n + 3] ?? 0;
      if (memory[place + SUM_MASS / 8] === 0) continue;
      for (let axis = 0; axis < INDICES; axis++)
        this.values[this.count * stride + axis] = faceNodes[n + axis] ?? 0;
      this.places.push(place);
      records.push(this.count++);
    }
    this.own = this.count;
    return records;
  }

  append(records: Float64Array): void {
    const { stride } = this;
    this.makeRoom(this.count + records.length / stride);
    this.values.set(records, this.count * stride);
    for (let at = 0; at < records.length; at += stride, this.count++) {
      const address = this.grid?.nodeAt(
        records[at] ?? 0,
        records[at + 1] ?? 0,
        records[at + 2] ?? 0,
      );
      this.places.push((address ?? 0) / 8);
    }
  }

  /** Copies this rank's sums from its nodes into its own records. */
  read(memory: Float64Array, { offset, width }: Fields): void {
    const { values, stride, places } = this;
    for (let record = 0; record < this.own; record++) {
      const place = places[record] ?? 0;
      for (let n = 0; n < width; n++)
        values[record * stride + offset + n] = memory[place + n] ?? NaN;
    }
  }

  /** Adds the records that arrived to their nodes. */
  addArrivals(memory: Float64Array, { offset, width }: Fields): void {
    const { values, stride, places } = this;
    for (let record = this.own; record < this.count; record++) {
      const place = places[record] ?? 0;
      if (place === 0) continue;
      for (let n = 0; n < width; n++) {
        memory[place + n] =
          (memory[place + n] ?? NaN) + (values[record * stride + offset + n] ?? NaN);
      }
    }
  }

  private makeRoom(records: number): void {
    if (records * this.stride <= this.values.length) return;
    const larger = new Float64Array(2 * records * this.stride);
    larger.set(this.values);
    this.values = larger;
  }
}
