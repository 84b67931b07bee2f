// The unfinished runs of the first release hold samples, in which a 0 or an empty list stands for what is absent.
import type { WorkerReport } from '../../../solvers/solver.ts';
import type { TrialResult } from '../../model/trial-result.ts';
import { totalsOf } from '../../runners/built-in/result.ts';

export interface Sample extends Omit<TrialResult, 'counts'> {
  particles: number;
  steps: number;
  cells: number;
  census: { mass: number; cell: number; elements?: number };
  workers: WorkerReport[];
  crowded?: boolean;
}

export function resultOfSample(sample: Sample): TrialResult {
  const { particles, steps, cells, census, workers, crowded, ...rest } = sample;
  const isBuiltIn = (rest.history?.length ?? 0) > 0;
  return {
    ...{ ...rest, ...totalsOf(workers), initial: census, oversubscribed: crowded },
    counts: {
      cells,
      particles: particles || undefined,
      steps: steps || undefined,
      elements: census.elements || undefined,
    },
    peakMemoryBytes: rest.peakMemoryBytes || undefined,
    imbalance: isBuiltIn ? rest.imbalance : undefined,
    // Only ranks wait in a communicator.
    ranks: isBuiltIn && workers[0]?.stages.waiting !== undefined ? workers : undefined,
  };
}
