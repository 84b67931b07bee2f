// Cutting a box of cells into blocks, one for each worker.
import { AXES, type Axis, type Vector } from '../problem.ts';

function primeFactors(number: number): number[] {
  const factors: number[] = [];
  for (let factor = 2, rest = number; rest > 1;) {
    if (rest % factor === 0) {
      factors.unshift(factor);
      rest /= factor;
    } else {
      factor++;
    }
  }
  return factors;
}

/**
 * How many blocks lie along each axis. A factor cuts the longest side of the blocks so far, except
 * that each uncut axis is halved first. On a bar along z that gives the patches of Huang et al.:
 * 2×1×1, 2×2×1, 2×1×3 and 2×2×2.
 */
export function blockCounts(workers: number, cells: Vector): Vector {
  const counts: Vector = [1, 1, 1];
  const side = (axis: Axis): number => cells[axis] / counts[axis];
  for (const factor of primeFactors(workers)) {
    const longest = AXES.reduce((best, axis) => (side(axis) > side(best) ? axis : best));
    const uncut = AXES.find((axis) => counts[axis] === 1 && cells[axis] >= 4);
    counts[factor === 2 ? (uncut ?? longest) : longest] *= factor;
  }
  return counts;
}

/** Splits a line of cells into `parts` of about equal weight. Returns the part of each cell. */
export function partitionByWeight(weights: Float64Array, parts: number): Int32Array {
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  let before = 0;
  return Int32Array.from(weights, (weight) => {
    const middle = before + weight / 2;
    before += weight;
    return Math.min(parts - 1, Math.floor((middle * parts) / total));
  });
}
