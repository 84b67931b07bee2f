import { evenShare } from '../parallel/group.ts';
import type { Arena } from '../wasm/arena.ts';
import type { Footprint } from './footprint.ts';
import { GRID_COUNT_I, GRID_COUNT_J, GRID_FIRST_I, GRID_FIRST_J } from './kernels/layout.ts';
import {
  GRID_ROWS,
  NODE_BYTES,
  ROW_BASES,
  ROW_BYTES,
  ROW_HIGH,
  ROW_LOW,
} from './kernels/layout.ts';

/** Nodes in memory, in the shape of a footprint. kernels/layout.ts describes the table. */
export class Grid {
  readonly footprint: Footprint;
  /** Of the table, by which the kernels know the grid. */
  readonly address: number;
  readonly nodes: number;
  private readonly arena: Arena;
  private readonly firstNode: number;

  /** Allocates only: `initialise` comes after the arena has grown. */
  constructor(arena: Arena, footprint: Footprint) {
    this.arena = arena;
    this.footprint = footprint;
    this.nodes = footprint.nodes;
    this.address = arena.allocate(GRID_ROWS + footprint.rows * ROW_BYTES);
    this.firstNode = arena.allocate(this.nodes * NODE_BYTES);
  }

  writeTable(): void {
    const { footprint } = this;
    const { i32 } = this.arena;
    i32[(this.address + GRID_FIRST_I) / 4] = footprint.firstI;
    i32[(this.address + GRID_FIRST_J) / 4] = footprint.firstJ;
    i32[(this.address + GRID_COUNT_I) / 4] = footprint.countI;
    i32[(this.address + GRID_COUNT_J) / 4] = footprint.countJ;
    const stride = ROW_BYTES / 4;
    const first = (this.address + GRID_ROWS) / 4;
    const end = first + footprint.rows * stride;
    for (let row = 0, node = this.firstNode, entry = first; entry < end; row++, entry += stride) {
      const length = footprint.length(row);
      const low = length > 0 ? footprint.low(row) : 0;
      i32[entry + ROW_BASES / 4] = node - low * NODE_BYTES;
      i32[entry + ROW_LOW / 4] = low;
      i32[entry + ROW_HIGH / 4] = low + length - 1;
      node += length * NODE_BYTES;
    }
    const across = footprint.countJ * stride;
    for (let entry = first; entry + across + stride < end; entry += stride) {
      const bases = entry + ROW_BASES / 4;
      i32[bases + 1] = i32[bases + stride] ?? 0;
      i32[bases + 2] = i32[bases + across] ?? 0;
      i32[bases + 3] = i32[bases + across + stride] ?? 0;
    }
  }

  /** A node's address, or 0 if the grid does not have it. */
  nodeAt(i: number, j: number, k: number): number {
    const row = this.footprint.rowWith(i, j, k, k);
    if (row < 0) return 0;
    const base = this.arena.i32[(this.address + GRID_ROWS + row * ROW_BYTES + ROW_BASES) / 4] ?? 0;
    return (base + k * NODE_BYTES) >>> 0;
  }

  /** Makes the grid ready to take sums. */
  initialise(): void {
    this.writeTable();
    this.arena.view(this.firstNode, this.nodes * NODE_BYTES).fill(0);
  }

  /** The rows, first and past the last, that give a worker an even share of the nodes. */
  rowsOf(worker: { rank: number; size: number }): [number, number] {
    const rowAt = (node: number): number => {
      let row = 0;
      for (let passed = 0; passed < node; row++) passed += this.footprint.length(row);
      return row;
    };
    const [first, end] = evenShare(this.nodes, worker);
    return [rowAt(first), rowAt(end)];
  }
}
