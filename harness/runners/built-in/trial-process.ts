// The entry point of a built-in solver's trial in one process. It is bundled, so it uses no package.
import { solve } from '../../../solvers/solve.ts';
import { serve, tell } from '../../launchers/stdio.ts';
import { LoopWatch } from './loop-watch.ts';
import { peakMemoryBytes } from './peak-memory.ts';
import type { SolverRequest } from './request.ts';
import { resultOf } from './result.ts';

void serve(async (request: SolverRequest) => {
  const start = performance.now();
  const { task } = request;
  const watch = new LoopWatch(task.workers, task.shortestPause !== undefined);
  const { onLoop, onWindow, onPass } = watch;
  if (task.windowSteps !== undefined) await solve(task, undefined, { onLoop: onWindow, onPass });
  const solution = await solve(task, (progress) => void tell({ progress }), { onLoop });
  const seconds = (performance.now() - start) / 1000;
  return {
    result: resultOf(request, solution, {
      seconds,
      peakMemoryBytes: peakMemoryBytes(),
      ...watch.seen,
    }),
  };
});
