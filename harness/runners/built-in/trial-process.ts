// The entry point of a built-in solver's trial in one process. It is bundled, so it uses no package.
import { solve } from '../../../solvers/solve.ts';
import { peakMemoryBytes } from './peak-memory.ts';
import { sampleOf } from './result.ts';
import { serve, tell } from '../../launchers/stdio.ts';

void serve(async (job) => {
  const start = performance.now();
  const solution = await solve(job.task, (progress) => void tell({ progress }));
  return { sample: sampleOf(job, solution, (performance.now() - start) / 1000, peakMemoryBytes()) };
});
