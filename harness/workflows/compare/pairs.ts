// The points that two records have in common.
import type { ComparedCheck } from '../../../reports/comparison/comparison.ts';
import { pointKey, referenceOf } from '../../../reports/record/point-key.ts';
import type { Point, RunRecord } from '../../../reports/record/schema.ts';
import { InputError } from '../../input/input-error.ts';

export interface Pair {
  name: string;
  /** The name of the point against which the head takes its speedup. */
  referenceName: string;
  base: Point;
  head: Point;
}

export interface CompareOptions {
  minChange: number;
  /** The n-th trials of the two sides ran next to each other. */
  interleaved: boolean;
  /** The sides are two solvers, so points are matched without regard to theirs. */
  acrossSolvers: boolean;
  /** The result is looked at again and again as pairs are added, until it is sure. */
  isSequential?: boolean;
  /** How many points the chance of a false alarm is shared among, if more than those at hand. */
  points?: number;
}

export function pairUp(
  base: RunRecord,
  head: RunRecord,
  { acrossSolvers }: CompareOptions,
): { pairs: Pair[]; onlyInBase: string[]; onlyInHead: string[] } {
  const byName = ({ id, points }: RunRecord): Map<string, Point> => {
    const names = points.map((point) => pointKey(point, !acrossSolvers));
    const twice = names.find((name, n) => names.indexOf(name) !== n);
    if (twice !== undefined) throw new InputError(`Run ${id} has the point ${twice} twice.`);
    return new Map(points.map((point, n) => [names[n] ?? '', point]));
  };
  const [before, after] = [byName(base), byName(head)];
  return {
    pairs: [...after].flatMap(([name, point]) => {
      const other = before.get(name);
      const referenceName = pointKey(referenceOf(point), !acrossSolvers);
      return other ? [{ name, referenceName, base: other, head: point }] : [];
    }),
    onlyInBase: [...before.keys()].filter((name) => !after.has(name)),
    onlyInHead: [...after.keys()].filter((name) => !before.has(name)),
  };
}

export function about({
  name,
  head,
}: Pair): Pick<ComparedCheck, 'point' | 'case' | 'size' | 'solver' | 'workers' | 'layout'> {
  return {
    point: name,
    case: head.case,
    size: head.size,
    solver: head.solver,
    workers: head.workers,
    layout: head.layout,
  };
}
