import type { Trial } from './trials.ts';

const workOf = ({ point }: Trial): number => point.job.estimatedWork ?? 0;

/**
 * A point takes as long as it took last time. A new one takes time in proportion to its work, or
 * where that is not known, as long as the average point.
 */
export class TimeLeft {
  private readonly took = new Map<Trial['point'], number>();
  private readonly done = { seconds: 0, work: 0 };

  record(trial: Trial, seconds: number): void {
    this.took.set(trial.point, seconds);
    this.done.seconds += workOf(trial) > 0 ? seconds : 0;
    this.done.work += workOf(trial);
  }

  /** For a queue whose first trial has done `fraction` in `elapsed` seconds. Undefined until anything is known. */
  estimate(queue: readonly Trial[], elapsed: number, fraction: number): number | undefined {
    const [current] = queue;
    if (!current) return 0;
    const work = this.done.work + fraction * workOf(current);
    const rate = (this.done.seconds + (fraction > 0 ? elapsed : 0)) / work;
    const average = [...this.took.values()].reduce((sum, it) => sum + it, 0) / this.took.size;
    const total = queue.reduce(
      (sum, trial) => sum + (this.took.get(trial.point) ?? (rate * workOf(trial) || average)),
      0,
    );
    return Number.isFinite(total) ? Math.max(0, total - elapsed) : undefined;
  }
}
