// Vertex ghosts (Ruggirello and Schumacher, section 2.2): a rank sums its own particles only. The
// partial sums on the faces between blocks are then exchanged and added, before they are normalised.
import { ALL_SUMS, FaceSums, MOMENTUM } from './ranks/face-sums.ts';
import { AxisExchange } from './ranks/axis-exchange.ts';
import { rankSolver } from './ranks/solver.ts';
import { RankStrategy } from './ranks/strategy.ts';

const GHOST_CELLS = 0;

class VertexGhost extends RankStrategy {
  private readonly faces = new FaceSums();
  private readonly exchange = new AxisExchange(this.communicator, this.block, this.faces);

  completeSums(sums: 'forces' | 'momentum'): Promise<void> {
    return this.meter.during('packing', () =>
      sums === 'forces' ? this.addForces() : this.addMomentum(),
    );
  }

  protected override refit(): void {
    super.refit();
    this.faces.attach(this.sums, this.block);
  }

  private async addForces(): Promise<void> {
    const { faces, block } = this;
    const { f64 } = this.model.arena;
    const own = faces.collect(f64);
    faces.read(f64, ALL_SUMS);
    await this.exchange.send(own, (record, axis, side) => {
      const face = side === 'low' ? block.low[axis] : block.high[axis] + 1;
      return faces.values[record * faces.stride + axis] === face;
    });
    faces.addArrivals(f64, ALL_SUMS);
    this.meter.count('ghosts', faces.count - faces.own);
  }

  /** The second mapping touches the same nodes as the first, so only their momentum is sent. */
  private async addMomentum(): Promise<void> {
    const { f64 } = this.model.arena;
    this.faces.read(f64, MOMENTUM);
    await this.exchange.refresh(MOMENTUM);
    this.faces.addArrivals(f64, MOMENTUM);
  }
}

export const vertexGhost = rankSolver({
  name: 'vertex-ghost',
  description: 'MPM on ranks: partial sums on shared nodes are exchanged and added',
  memoryFactor: 2,
  ghostCells: GHOST_CELLS,
  createStrategy: (rank) => new VertexGhost(rank, GHOST_CELLS),
});
