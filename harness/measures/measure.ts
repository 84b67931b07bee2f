import type { Problem } from '../../solvers/problem.ts';
import type { Solution } from '../../solvers/solver.ts';
import type { Metrics } from '../model/metric.ts';
import type { Curve, Picture } from '../model/picture.ts';

export type MetricValues = Record<string, number>;

/** Turns a final state into named metrics. */
export interface Measure {
  metrics: Metrics;
  /** What the problem lacks for this measure, if anything, in words that follow "needs". */
  missingFrom?(problem: Problem): string | undefined;
  values(solution: Solution, problem: Problem): MetricValues;
  pictures(solution: Solution, problem: Problem): Picture[];
  curves?(solution: Solution, problem: Problem): Curve[];
}

/** What a measure found in a problem that has passed its `missingFrom`. */
export function needed<Found>(found: Found | undefined): Found {
  if (found === undefined) throw new Error('The problem does not suit its measure.');
  return found;
}
