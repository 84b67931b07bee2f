// What the thread strategies have in common: all particles in one shared array, split evenly for
// the stress update; one shared grid; and a private grid per thread, to sum in without races.
import { estimateSites, totalParticles } from '../../geometry/fill.ts';
import { eachSeed } from '../../geometry/seeds.ts';
import { evenShare } from '../../parallel/group.ts';
import type { Team } from '../../parallel/threads/team.ts';
import type { Problem } from '../../problem.ts';
import { Footprint, SKIN } from '../footprint.ts';
import { Grid } from '../grid.ts';
import { NODE_BYTES, PARTICLE_BYTES } from '../kernels/layout.ts';
import type { Model } from '../model.ts';
import { Records, type Selection } from '../particles.ts';
import type { WorkAssignment, Motion, Strategy } from '../step.ts';
import type { MemoryUse } from '../../solver.ts';

/** About the bytes of the particles, and of one grid around them. */
export function estimateBytes(problem: Problem): { particles: number; grid: number } {
  return {
    particles: estimateSites(problem, problem.spacing) * PARTICLE_BYTES,
    grid: estimateSites(problem, problem.cell, 2 * SKIN + 1) * NODE_BYTES,
  };
}

export abstract class ThreadStrategy implements Strategy {
  assignment: WorkAssignment;
  protected readonly model: Model;
  protected readonly team: Team;
  protected readonly particles: number;
  /** This thread's even share of the particles. */
  protected readonly own: Selection;
  private readonly firstId: number;
  /** Grids come last in the arena, from here on, and are laid out anew at each refit. */
  private gridsStart: number | undefined;

  constructor(model: Model, team: Team) {
    this.model = model;
    this.team = team;
    this.particles = totalParticles(model.problem);
    const array = model.arena.allocate(this.particles * PARTICLE_BYTES);
    const [first, end] = evenShare(this.particles, team);
    this.firstId = first;
    this.own = { start: array + first * PARTICLE_BYTES, listed: false, count: end - first };
    this.assignment = { mapped: this.own, updated: this.own, sums: 0, nodes: [0, 0, 0, 0, 0] };
  }

  /** Decides which particles this thread maps, and the shapes of the shared and private grids. */
  protected abstract divide(): Promise<Division> | Division;

  seed(): void {
    const { model, own, firstId } = this;
    this.team.grow(model.arena);
    model.reset();
    const records = new Records(model.arena.view(own.start, own.count * PARTICLE_BYTES));
    const endId = firstId + own.count;
    eachSeed(
      model.problem,
      (_x, _y, first, end) => first < endId && end > firstId,
      (seed) => {
        if (seed.id >= firstId && seed.id < endId) records.create(seed.id - firstId, seed);
      },
    );
  }

  async redistribute({ stale }: Motion): Promise<void> {
    if (stale) this.layOut(await this.divide());
  }

  completeSums(): void {
    this.team.barrier();
  }

  completeNodes(): void {
    this.team.barrier();
  }

  memoryUse(): MemoryUse {
    const bytes = this.model.arena.peak / this.team.size;
    return { allocatedBytes: bytes, usedBytes: bytes };
  }

  /** Every thread's footprint, given this one's. */
  protected gather(footprint: Footprint): Footprint[] {
    return this.team.allGather(footprint.data).map((data) => new Footprint(data));
  }

  private layOut({ mapped, shared, privates }: Division): void {
    const { team } = this;
    const { arena } = this.model;
    arena.top = this.gridsStart ??= arena.top;
    const list = arena.allocate(4 * team.size);
    const grid = new Grid(arena, shared);
    const parts = privates.map((footprint) => new Grid(arena, footprint));
    team.grow(arena);

    const sums = parts[team.rank];
    if (!sums) throw new Error('Every thread needs a private grid.');
    sums.initialise();
    arena.u32[list / 4 + team.rank] = sums.address;
    if (team.rank === 0) grid.writeTable();
    const nodes: WorkAssignment['nodes'] = [grid.address, ...grid.rowsOf(team), list, team.size];
    this.assignment = { mapped, updated: this.own, sums: sums.address, nodes };
  }
}

export interface Division {
  mapped: Selection;
  shared: Footprint;
  privates: Footprint[];
}
