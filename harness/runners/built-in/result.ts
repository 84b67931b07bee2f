import type { Solution } from '../../../solvers/solver.ts';
import { measureNamed } from '../../measures/index.ts';
import { normsOf } from '../../measures/norms.ts';
import type { Job, Sample } from '../../launchers/protocol.ts';

/** Measures a solution that took `wallSeconds` in all. */
export function sampleOf(
  job: Job,
  solution: Solution,
  wallSeconds: number,
  peakMemoryBytes: number,
): Sample {
  const { cells, steps, reachedEnd, history, imbalance, rebalancings } = solution;
  const { particles, initial, workers } = solution;
  const measure = measureNamed(job.measure);
  // Workers start the loop together and end it together, so any of them has its time.
  const seconds = Object.values(workers[0]?.stages ?? {}).reduce((sum, stage) => sum + stage, 0);
  return {
    ...{ cells, steps, reachedEnd, history, imbalance, rebalancings },
    ...{ particles, initial, workers, seconds, peakMemoryBytes },
    setupSeconds: wallSeconds - seconds,
    physics: measure.values(solution, job.task.problem),
    norms: normsOf(solution),
    pictures: job.pictures ? measure.pictures(solution, job.task.problem) : [],
    curves: (job.pictures ? measure.curves?.(solution, job.task.problem) : []) ?? [],
  };
}
