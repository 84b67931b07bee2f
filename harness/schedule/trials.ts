import { groupBy } from '../../reports/groups.ts';
import type { Plan, PlannedPoint } from '../plan/plan.ts';

export interface Trial {
  kind: 'solve' | 'kernels' | 'snapshots';
  point: PlannedPoint;
}

/**
 * Round after round of every point, every second one backwards, so that a drift in the machine's
 * speed falls on all points alike. Kernels come last, once for each case, size and method; and
 * snapshots, which are written by a trial that is not timed.
 */
export function trialsOf({ points, repeats, snapshots }: Plan): Trial[] {
  const rounds = Array.from({ length: repeats }, (_, round) =>
    round % 2 === 0 ? points : points.toReversed(),
  );
  const isolated = groupBy(
    points.filter(({ kernels, choice }) => kernels && choice.solver?.kernels !== undefined),
    (point) => [point.case.name, point.size, point.choice.method],
  );
  return [
    ...rounds.flat().map((point): Trial => ({ kind: 'solve', point })),
    ...isolated.map(([point]): Trial => ({ kind: 'kernels', point })),
    ...points
      .filter(({ choice }) => snapshots && choice.solver)
      .map((point): Trial => ({ kind: 'snapshots', point })),
  ];
}
