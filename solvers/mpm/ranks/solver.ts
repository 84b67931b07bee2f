import { estimateSites } from '../../geometry/fill.ts';
import { type Problem, product, vector } from '../../problem.ts';
import type { Solver, Task } from '../../solver.ts';
import { createMemory } from '../../wasm/arena.ts';
import { NODE_BYTES, PARTICLE_BYTES } from '../kernels/layout.ts';
import { initialCells } from '../lattice.ts';
import { MPM } from '../method.ts';
import { Model } from '../model.ts';
import type { Strategy } from '../step.ts';
import { runMpm } from '../simulation.ts';
import { Decomposition } from './decomposition.ts';
import type { Rank } from './strategy.ts';

interface Definition {
  name: string;
  description: string;
  memoryFactor: number;
  /** How many cells deep a rank's ghost particles lie. */
  ghostCells: number;
  createStrategy(rank: Rank): Strategy;
}

/** What is used; spare room is never touched, and gives way when memory is short. */
function memoryNeeded(
  { problem, workers }: Task,
  ghostCells: number,
): ReturnType<Solver['memoryNeeded']> {
  const { cells, counts } = new Decomposition(problem, workers);
  const blockCells = (margin: number): number =>
    product(vector((a) => cells[a] / counts[a] + Math.min(2, counts[a] - 1) * margin));
  const particles = estimateSites(problem, problem.spacing);
  const perParticle = PARTICLE_BYTES + 2 * NODE_BYTES * (problem.spacing / problem.cell) ** 3;
  const withGhosts = (perParticle * blockCells(ghostCells)) / blockCells(0);
  const fullest = Math.min(particles, blockCells(0) * (problem.cell / problem.spacing) ** 3);
  return { total: particles * withGhosts, largestMemory: fullest * withGhosts };
}

function tooManyRanks(problem: Problem, ranks: number): string | undefined {
  const { cells } = initialCells(problem);
  if (ranks <= product(cells)) return undefined;
  const grid = `${cells.join(' × ')} = ${product(cells)} cells`;
  return `${ranks} ranks are too many for a grid of ${grid}. Use fewer ranks or a larger size`;
}

/** An MPM solver, from a strategy for ranks. */
export function rankSolver(definition: Definition): Solver {
  const { name, description } = definition;
  return {
    name,
    description,
    ...MPM,
    parallelism: 'ranks',
    overheadStages: ['packing', 'waiting'],
    options: {
      'memory-factor': {
        description: 'first storage, in particles of the fullest rank',
        default: String(definition.memoryFactor),
        allowed: 'a number from 1 to 100',
        accepts: (value) => Number(value) >= 1 && Number(value) <= 100,
      },
    },
    refusal: (problem, ranks) => MPM.refusal(problem) ?? tooManyRanks(problem, ranks),
    memoryNeeded: (task) => memoryNeeded(task, definition.ghostCells),
    work: (task, communicator, context) => {
      const model = new Model(task.problem, createMemory());
      const memoryFactor = Number(task.options['memory-factor'] ?? definition.memoryFactor);
      const strategy = definition.createStrategy({
        model,
        communicator,
        meter: context.meter,
        memoryFactor,
      });
      return runMpm(task, { model, strategy, group: communicator }, context);
    },
  };
}
