import { type Check, judge, skip } from './check.ts';
import { NO_REFERENCE, checkEquivalence, checkRepeats } from './equivalence.ts';
import { invariants } from './invariants.ts';
import type { Observation } from './observation.ts';
import { checkPins } from './regression.ts';

function checkExpectations(point: Observation): Check[] {
  const [solverName = ''] = point.program ? [point.solver] : point.solver.split(':');
  const entries = point.baseline.filter(
    ({ metric, sizes, solvers, except }) =>
      Object.hasOwn(point.metrics, metric) &&
      !except?.includes(solverName) &&
      (!sizes || (sizes.includes(point.size) && !point.refined)) &&
      (solvers?.includes(solverName) ?? true),
  );
  const [outcome] = point.outcomes;
  const isGiven = (metric: string): boolean =>
    !point.program || Object.hasOwn(outcome?.physics ?? {}, metric);
  const defaults = invariants(point.initialMass, point.program).filter(
    ({ metric }) =>
      isGiven(metric) &&
      !entries.some((entry) => entry.kind === 'invariant' && entry.metric === metric),
  );
  return [...entries, ...defaults].map((expectation) => {
    const unit = point.metrics[expectation.metric]?.unit ?? '';
    if (!outcome) return skip(point, expectation, unit, 'the point did not finish');
    if (!isGiven(expectation.metric))
      return skip(point, expectation, unit, 'the solver file reads no such figure');
    if (!outcome.reachedEnd && expectation.kind !== 'invariant') {
      return skip(point, expectation, unit, 'the run was stopped before the end time');
    }
    return judge(point, expectation, unit, outcome.physics[expectation.metric]);
  });
}

/** Every check of every point. */
export function checkRun(points: readonly Observation[]): Check[] {
  return points.flatMap((point) => {
    const pinned = checkPins(point);
    // A pin stands in for a one-worker result that the run lacks.
    const equivalent = checkEquivalence(point, points).filter(
      ({ metric }) => metric !== NO_REFERENCE || pinned.length === 0,
    );
    return [...checkExpectations(point), ...equivalent, ...checkRepeats(point), ...pinned];
  });
}
