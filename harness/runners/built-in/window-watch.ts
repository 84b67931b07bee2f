// The process of a built-in solver that runs in windows: it sleeps before each, and tells every pass.
import type { LoopEdge } from '../../../solvers/solver.ts';
import { tell, waitAtEdge } from '../../launchers/stdio.ts';
import { watchLostTime } from '../../machine/lost-time.ts';

export class WindowWatch {
  private lostSeconds = 0;
  private lostSince: (() => number | undefined) | undefined;
  private readonly workers: number;

  constructor(workers: number) {
    this.workers = workers;
  }

  readonly onLoop = async (edge: LoopEdge): Promise<void> => {
    if (edge === 'end') this.lostSeconds += this.lostSince?.() ?? 0;
    else {
      await waitAtEdge(edge);
      this.lostSince = watchLostTime(this.workers);
    }
  };

  readonly onPass = (blockSeconds: number[]): void => {
    const seconds = blockSeconds.reduce((sum, block) => sum + block, 0);
    void tell({ pass: { seconds, blockSeconds, lostSeconds: this.lostSeconds } });
    this.lostSeconds = 0;
  };
}
