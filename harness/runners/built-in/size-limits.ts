// How large a task is, without running it.
import { significant } from '../../../reports/format.ts';
import { type Failure, failureOf } from '../../../solvers/failures.ts';
import { estimateSites } from '../../../solvers/geometry/fill.ts';
import { initialSignalSpeed } from '../../../solvers/materials/constants.ts';
import { checkMemory } from '../../../solvers/solve.ts';
import type { Task } from '../../../solvers/solver.ts';
import { LIMITS } from '../../input/limits.ts';

/** At the first time step. */
export function estimateSteps({ problem, maxSteps = Infinity }: Task): number {
  return Math.min(
    maxSteps,
    (problem.endTime * initialSignalSpeed(problem)) / (problem.cfl * problem.cell),
  );
}

/** Of a built-in solver's task that cannot fit. */
export function memoryFailureOf(task: Task): Failure | undefined {
  try {
    checkMemory(task);
    return undefined;
  } catch (error) {
    return failureOf(error, 'The memory estimate');
  }
}

/** The limit that a task passes. One that cannot fit is not refused here, but recorded as such. */
export function excessOf(task: Task): string | undefined {
  const [particles, steps] = [
    estimateSites(task.problem, task.problem.spacing),
    estimateSteps(task),
  ];
  const excess =
    particles > LIMITS.particles
      ? `it has about ${significant(particles, 2)} particles, and the limit is ${significant(LIMITS.particles, 1)}. Check the units of spacing and of the bodies`
      : steps > LIMITS.steps
        ? `it would take about ${significant(steps, 2)} steps, and the limit is ${significant(LIMITS.steps, 1)}. Check the units of endTime and of the material`
        : undefined;
  return excess !== undefined && !memoryFailureOf(task) ? excess : undefined;
}
