// What the rank strategies have in common: a rank makes and holds the particles of its own block,
// has a grid around them alone, and hands over those that leave.
import type { Communicator } from '../../parallel/communicator.ts';
import { eachSeed } from '../../geometry/seeds.ts';
import type { Meter } from '../../parallel/meter.ts';
import { type Axis, vector } from '../../problem.ts';
import { type CellBox, Footprint, SKIN } from '../footprint.ts';
import { Grid } from '../grid.ts';
import { PARTICLE_BYTES } from '../kernels/layout.ts';
import type { Model } from '../model.ts';
import { Records, STRIDE } from '../particles.ts';
import type { WorkAssignment, Motion, Strategy } from '../step.ts';
import type { MemoryUse } from '../../solver.ts';
import type { Seed } from '../../materials/state.ts';
import { type Block, Decomposition } from './decomposition.ts';
import { AxisExchange } from './axis-exchange.ts';
import { ParticleStore } from './store.ts';

export interface Rank {
  model: Model;
  communicator: Communicator;
  meter: Meter;
  /** Storage starts at this many times the particles of the fullest rank. */
  memoryFactor: number;
}

export abstract class RankStrategy implements Strategy {
  protected readonly model: Model;
  protected readonly communicator: Communicator;
  protected readonly meter: Meter;
  protected readonly block: Block;
  protected readonly store: ParticleStore;
  protected sums: Grid;
  private grid: Grid;
  /** Where the grids start, with the list that names `sums` as their one part. */
  private parts = 0;
  private mostParticles = 0;
  private mostGridBytes = 0;
  /** Until the grid is stale, only these particles can leave the block or be mirrored. */
  private near: number[] = [];
  private readonly ghostCells: number;
  private readonly memoryFactor: number;
  private readonly thinnest: number;
  private readonly migration: AxisExchange;
  /** The nodes beyond which no particle or ghost of this rank reaches. */
  private readonly reach: CellBox;

  /** Ghosts lie up to `ghostCells` outside the block. */
  constructor({ model, communicator, meter, memoryFactor }: Rank, ghostCells: number) {
    this.model = model;
    this.communicator = communicator;
    this.meter = meter;
    this.memoryFactor = memoryFactor;
    this.ghostCells = ghostCells;
    const decomposition = new Decomposition(model.problem, communicator.size);
    const block = (this.block = decomposition.blockOf(communicator.rank));
    this.thinnest = decomposition.thinnest;
    this.reach = {
      low: vector((axis) => block.low[axis] - ghostCells),
      high: vector((axis) => block.high[axis] + 1 + ghostCells),
    };
    this.grid = this.sums = new Grid(model.arena, Footprint.union([]));
    this.store = new ParticleStore(model.arena);
    this.migration = new AxisExchange(communicator, block, this.store);
  }

  abstract completeSums(sums: 'forces' | 'momentum'): Promise<void>;

  /** Appends ghosts to the store, for a strategy that has them. */
  protected fetchGhosts?(): Promise<void>;

  get assignment(): WorkAssignment {
    const real = this.store.select(0, this.store.real);
    const { address, footprint } = this.grid;
    return {
      mapped: real,
      updated: real,
      sums: this.sums.address,
      nodes: [address, 0, footprint.rows, this.parts, 1],
    };
  }

  async seed(): Promise<void> {
    const { store, model } = this;
    let count = 0;
    this.eachOwnSeed(() => count++);
    const [fullest = count] = await this.communicator.allReduce([count], 'max');
    store.reserve(count, this.memoryFactor * fullest);
    model.reset();
    const records = new Records(store.values);
    store.count = 0;
    this.eachOwnSeed((seed) => {
      records.create(store.count++, seed);
    });
    store.real = store.count;
  }

  async redistribute({ stale, lastMove }: Motion): Promise<void> {
    const { store, meter } = this;
    const { end } = store;
    store.count = store.real;
    const covered = await meter.during('packing', async () => {
      if (stale) this.near = this.outside(this.ghostCells + SKIN);
      let all = true;
      const hops = Math.floor(lastMove / this.thinnest + 1e-6) + 1;
      for (let hop = 0; hop < hops; hop++) all = (await this.migrate()) && all;
      await this.fetchGhosts?.();
      return all && this.covers(store.real, store.count, 0);
    });
    if (store.end !== end) meter.count('growths', 1);
    if (stale || !covered || store.end !== end) this.refit();
    this.mostParticles = Math.max(this.mostParticles, store.count);
  }

  /** A rank integrates all of its own nodes. */
  completeNodes(): void {
    return;
  }

  memoryUse(): MemoryUse {
    const { store, mostParticles, mostGridBytes } = this;
    const allocatedBytes = store.end + mostGridBytes;
    return {
      allocatedBytes,
      usedBytes: allocatedBytes - (store.capacity - mostParticles) * PARTICLE_BYTES,
    };
  }

  protected cellOf(particle: number, axis: Axis): number {
    return this.model.lattice.cellOf(this.store.values[particle * STRIDE + axis] ?? NaN, axis);
  }

  /** The particles that are not at least `depth` cells inside the block, of those `near` its faces. */
  protected boundaryParticles(depth: number): number[] {
    return this.outside(depth, this.near);
  }

  /** The same of the `listed` particles, or else of all real ones. */
  private outside(depth: number, listed?: readonly number[]): number[] {
    const { low, high, stages } = this.block;
    const { lattice } = this.model;
    const { values, real } = this.store;
    const axes = stages.map(({ axis }) => axis);
    const found = [];
    for (let n = 0, count = listed?.length ?? real; n < count; n++) {
      const particle = listed?.[n] ?? n;
      for (const axis of axes) {
        const cell = lattice.cellOf(values[particle * STRIDE + axis] ?? NaN, axis);
        if (cell >= low[axis] + depth && cell <= high[axis] - depth) continue;
        found.push(particle);
        break;
      }
    }
    return found;
  }

  protected refit(): void {
    const { model, store } = this;
    const { arena } = model;
    const footprint = Footprint.around(model, store.select(0, store.count), { within: this.reach });
    arena.top = store.end;
    this.parts = arena.allocate(4);
    this.grid = new Grid(arena, footprint);
    this.sums = new Grid(arena, footprint);
    arena.grow();
    this.grid.writeTable();
    this.sums.initialise();
    arena.u32[this.parts / 4] = this.sums.address;
    this.mostGridBytes = Math.max(this.mostGridBytes, arena.top - store.end);
  }

  /** Moves particles one block towards their owners. Returns whether the grid suits the arrivals. */
  private async migrate(): Promise<boolean> {
    const { store, block } = this;
    const leaving = this.boundaryParticles(0);
    this.meter.count('migrations', leaving.length);
    const before = store.count;
    const gone = new Set<number>();
    await this.migration.send(leaving, (particle, axis, side) => {
      const beyond =
        side === 'low'
          ? this.cellOf(particle, axis) < block.low[axis]
          : this.cellOf(particle, axis) > block.high[axis];
      if (!beyond || gone.has(particle)) return false;
      gone.add(particle);
      return true;
    });
    let covered = true;
    for (let n = before; n < store.count; n++)
      covered &&= gone.has(n) || this.covers(n, n + 1, SKIN);
    store.remove(gone);
    // A particle that fills a gap takes a number that is on the list already.
    if (gone.size > 0) this.near = this.near.filter((particle) => particle < store.count);
    for (let arrival = before; arrival < store.count; arrival++) this.near.push(arrival);
    return covered;
  }

  /** Whether the grid has the nodes of these particles, also if they move `margin` cells. */
  private covers(first: number, end: number, margin: number): boolean {
    const { footprint } = this.grid;
    let covered = true;
    this.model.eachCells(this.store.select(first, end), (cells, from, to) => {
      for (let n = from; n < to && covered; n += 4) {
        const [i, j, k] = [cells[n] ?? 0, cells[n + 1] ?? 0, cells[n + 2] ?? 0];
        if (n > from && i === cells[n - 4] && j === cells[n - 3] && k === cells[n - 2]) continue;
        covered = footprint.covers(i, j, k, margin, this.reach);
      }
    });
    return covered;
  }

  private eachOwnSeed(visit: (seed: Seed) => void): void {
    const { block, model } = this;
    const owns = (coordinate: number, axis: Axis): boolean => {
      const cell = model.lattice.cellOf(coordinate, axis);
      return cell >= block.low[axis] && cell <= block.high[axis];
    };
    eachSeed(
      model.problem,
      (x, y) => owns(x, 0) && owns(y, 1),
      (seed) => {
        if (owns(seed.position[2], 2)) visit(seed);
      },
    );
  }
}
