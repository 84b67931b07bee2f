// When the two moving decompositions are made anew, and neighbours and contacts searched.
import { bulkModulus } from '../materials/constants.ts';
import { imbalances } from '../parallel/group.ts';
import type { RecordArray } from '../records.ts';
import type { RunReport } from '../solver.ts';
import { searchContacts } from './contact.ts';
import type { Mesh } from './mesh.ts';
import type { Rank } from './model.ts';
import type { Decompositions } from './step.ts';
import { SKIN, SUPPORT, listNeighbours, migrate, placeParticles } from './sph-particles.ts';

/** Points may come this much closer between searches: a fraction of the usual face, and of the spacing. */
const ALLOWANCE = { faces: 0.4, particles: 1 };
/** A contact force of the stiffest material over the usual face is about this many quanta. */
const QUANTA = 2 ** 44;

export class Searches {
  readonly rebalancings: NonNullable<RunReport['rebalancings']> = [];
  /** Contact forces are whole multiples of it. */
  readonly quantum: number;
  /** How much closer two points may come before the next search. */
  allowance = 0;
  private readonly rank: Rank;
  private readonly mesh: Mesh;
  private readonly isBalanced: boolean;
  private readonly faceSize: number;
  /** What is searched for lies in the arena from here on. */
  private readonly base: number;

  /** `faceSize` is that of the usual face of the most finely meshed body. */
  constructor(rank: Rank, mesh: Mesh, isBalanced: boolean, faceSize: number) {
    const { problem, arena } = rank.model;
    [this.rank, this.mesh, this.isBalanced, this.faceSize, this.base] = [
      rank,
      mesh,
      isBalanced,
      faceSize,
      arena.top,
    ];
    const modulus = Math.max(...problem.bodies.map(({ material }) => bulkModulus(material)));
    this.quantum = 2 ** Math.round(Math.log2((modulus * faceSize ** 2) / QUANTA));
  }

  /** `owned` are this rank's particles. `maxApproach` is the most that two points may come closer in one step. */
  async search(
    owned: RecordArray,
    previous: Decompositions | undefined,
    step: number,
    maxApproach: number,
  ): Promise<Decompositions> {
    const { rank, mesh, isBalanced, faceSize } = this;
    const { model, meter } = rank;
    const { spacing } = model.problem;
    const hasParticles = model.bodies.ofParticles.bodies.length > 0;
    const allowed = Math.min(
      ALLOWANCE.faces * faceSize,
      hasParticles ? ALLOWANCE.particles * spacing : Infinity,
    );
    this.allowance = Math.max(allowed, 1.5 * maxApproach);
    const radius = (SUPPORT + SKIN) * spacing;

    model.arena.top = this.base;
    const own = hasParticles ? await this.rebalanced(owned, step) : owned;
    meter.enter('halos');
    const sph = await placeParticles(rank, own, radius);
    meter.enter('search');
    listNeighbours(model, sph, radius);
    for (const { span } of [mesh.nodes, sph.particles]) model.kernels.saveSearchPositions(...span);
    if (model.bodies.elements === 0) return { mesh, sph, contacts: undefined };

    const margin = this.allowance + (hasParticles ? spacing / 2 : 0);
    const search = {
      mesh,
      sph,
      isBalanced,
      margin,
      cell: faceSize,
      previous: previous?.contacts,
    };
    return { mesh, sph, contacts: await searchContacts(rank, search) };
  }

  private async rebalanced(owned: RecordArray, step: number): Promise<RecordArray> {
    const { communicator, meter } = this.rank;
    if (communicator.size === 1) return owned;
    meter.enter('rebalancing');
    const [own, departures] = await migrate(communicator, owned);
    meter.count('migrations', departures);
    this.rebalancings.push({ step, ...(await imbalances(communicator, owned.count, own.count)) });
    return own;
  }
}
