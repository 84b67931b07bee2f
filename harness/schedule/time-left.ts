import { estimateSites } from '../../solvers/geometry/fill.ts';
import { estimateSteps } from '../runners/built-in/size-limits.ts';
import type { Trial } from './trials.ts';

/** About a trial's particle-steps for each core that works on them. */
function workOf({ point: { task } }: Trial): number {
  const { problem, workers, usableCores } = task;
  return (
    (estimateSites(problem, problem.spacing) * estimateSteps(task)) / Math.min(workers, usableCores)
  );
}

/** A point takes as long as it took last time; a new one, in proportion to its work. */
export class TimeLeft {
  private readonly took = new Map<Trial['point'], number>();
  private readonly done = { seconds: 0, work: 0 };

  record(trial: Trial, seconds: number): void {
    this.took.set(trial.point, seconds);
    this.done.seconds += seconds;
    this.done.work += workOf(trial);
  }

  /** For a queue whose first trial has done `fraction` in `elapsed` seconds. Undefined until anything is known. */
  estimate(queue: readonly Trial[], elapsed: number, fraction: number): number | undefined {
    const [current] = queue;
    if (!current) return 0;
    const work = this.done.work + fraction * workOf(current);
    if (work === 0) return undefined;
    const rate = (this.done.seconds + (fraction > 0 ? elapsed : 0)) / work;
    const total = queue.reduce(
      (sum, trial) => sum + (this.took.get(trial.point) ?? rate * workOf(trial)),
      0,
    );
    return Math.max(0, total - elapsed);
  }
}
