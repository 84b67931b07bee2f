import type { Problem } from '../../solvers/problem.ts';
import type { Solution } from '../../solvers/solver.ts';

export interface Metric {
  /** SI; '' for a pure number. */
  unit: string;
  /** Two runs that differ by less than this agree, however small the figure itself. */
  noise?: number;
  /** It is a distance from the exact solution, and so converges to 0. */
  isError?: boolean;
  /** What it takes beyond the positions, which a program's final particles may lack. */
  needs?: 'vx' | 'plasticStrain' | 'temperature' | 'toolForce' | 'faces';
}

export type MetricValues = Record<string, number>;

/** Dots in a plane, coloured by one quantity. Lengths are in metres. */
export interface Picture {
  /** A radiograph's dots are the squares of a raster, and not particles. Owners have no order. */
  style?: 'radiograph' | 'owners';
  /** Quadrilaterals in place of dots, the farthest first: x and y have four corners for each value. */
  quads?: boolean;
  /** A rigid body's outline, as a polygon. */
  outline?: { x: number[]; y: number[] };
  title: string;
  axes: [string, string];
  quantity: string;
  unit: string;
  /** The diameter of a dot. */
  dot: number;
  x: number[];
  y: number[];
  value: number[];
  /** Where to mark a figure's value from experiment: at each of these multiples of it. */
  rulers?: { metric: string; along: 'x' | 'y'; factors: number[] }[];
}

/** One quantity against another. */
export interface Curve {
  x: { quantity: string; unit: string; values: number[] };
  y: Curve['x'];
  /** The figure that sums it up. */
  metric?: string;
}

/** Turns a final state into named figures. */
export interface Measure {
  metrics: Record<string, Metric>;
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
