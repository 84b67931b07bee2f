// What the four MPM solvers have in common, as the harness sees them.
import { countParticles } from '../geometry/fill.ts';
import { type Problem, isMeshOnly } from '../problem.ts';
import type { ModelCounts, Solver } from '../solver.ts';
import { misplacedWall } from './lattice.ts';
import { massesOf, readState } from './particles.ts';

function countModel(problem: Problem): ModelCounts {
  const [counts, masses] = [countParticles(problem), massesOf(problem)];
  return {
    particles: counts.reduce((sum, count) => sum + count),
    mass: counts.reduce((sum, count, body) => sum + count * (masses[body] ?? NaN), 0),
    spacing: problem.spacing,
    cell: problem.cell,
  };
}

function refusal(problem: Problem): string | undefined {
  if (problem.bodies.some(isMeshOnly)) return 'only elements can be a tube or a tilted box';
  if (problem.tool) return 'the method has no tools';
  if (problem.bodies.some(({ material }) => material.fracture)) {
    return 'it has no Johnson-Cook fracture, only failure';
  }
  return misplacedWall(problem);
}

export const MPM = { method: 'mpm', countModel, refusal, readState } satisfies Partial<Solver>;
