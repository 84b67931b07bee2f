import { boundsOf, enclosing } from '../../../solvers/geometry/shapes.ts';
import { type Axis, type Problem, type Vector, vector } from '../../../solvers/problem.ts';

/** Exactly `workers` times the elements: its prime factors go to the second direction, the third, the first. */
function multiplied(divisions: Vector, workers: number): Vector {
  const result: Vector = [...divisions];
  for (let [left, factor, turn] = [workers, 2, 1]; left > 1; factor++) {
    for (; left % factor === 0; left /= factor) result[(turn++ % 3) as Axis] *= factor;
  }
  return result;
}

/**
 * The same problem with about `workers` times the cells and particles. Its longest side keeps a whole
 * number of cells, so the factor is not exact: efficiency is taken per work unit.
 */
export function refinedFor(problem: Problem, workers: number): Problem {
  const { min, max } = enclosing(problem.bodies.map((body) => boundsOf(body, problem.walls)));
  const cells = Math.max(1, Math.round(Math.max(...vector((a) => max[a] - min[a])) / problem.cell));
  const finer = Math.round(cells * Math.cbrt(workers)) / cells;
  const { spacing, cell, nodeSpacing } = problem;
  const nodes = nodeSpacing === undefined ? {} : { nodeSpacing: nodeSpacing / finer };
  const bodies = problem.bodies.map((body) => ({
    ...body,
    divisions: body.divisions && multiplied(body.divisions, workers),
  }));
  return { ...problem, bodies, spacing: spacing / finer, cell: cell / finer, ...nodes };
}
