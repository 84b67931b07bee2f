import type { Team } from '../../parallel/threads/team.ts';
import type { Solver, SolverOptions, Task } from '../../solver.ts';
import { isolateKernels } from './isolated-kernels.ts';
import { MPM } from '../method.ts';
import { Model } from '../model.ts';
import type { Strategy } from '../step.ts';
import { runMpm } from '../simulation.ts';

interface Definition extends Pick<Solver, 'name' | 'description' | 'options'> {
  bytesNeeded(task: Task): number;
  createStrategy(model: Model, team: Team, options: SolverOptions): Strategy;
}

/** An MPM solver, from a strategy for threads. */
export function threadSolver(definition: Definition): Solver {
  const { name, description, options } = definition;
  return {
    name,
    description,
    options,
    ...MPM,
    parallelism: 'threads',
    memoryNeeded: (task) => {
      const bytes = definition.bytesNeeded(task);
      return { total: bytes, largestMemory: bytes };
    },
    work: (task, team, context) => {
      const model = new Model(task.problem, team.memory, team.rank, team.size);
      const strategy = definition.createStrategy(model, team, task.options);
      return runMpm(task, { model, strategy, group: team }, context);
    },
    kernels: (problem) =>
      isolateKernels(problem, (model, team) => definition.createStrategy(model, team, {})),
  };
}
