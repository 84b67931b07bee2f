// Runs that solve the same equations must agree, however the work was shared out.
import { type Check, type Expectation, judge, skip } from './check.ts';
import type { Observation, Outcome } from './observation.ts';
import { compare } from './tolerance.ts';

/** The figure of the one check that stands for all, where there is nothing to compare with. */
export const NO_REFERENCE = 'sameAsOneWorker';

/** A parallel point answers to its solver's one-worker point, and that to the first solver's. */
function referenceOf(point: Observation, all: readonly Observation[]): Observation | undefined {
  const peers = all
    .filter(
      (other) =>
        (['method', 'inputs', 'maxSteps'] as const).every((key) => other[key] === point[key]) &&
        other.outcomes.length > 0,
    )
    .toSorted((a, b) => a.workers - b.workers);
  const serial = peers.find((other) => other.workers === 1 && other.solver === point.solver);
  const reference = serial && serial !== point ? serial : peers[0];
  return reference === point ? undefined : reference;
}

export function checkEquivalence(point: Observation, all: readonly Observation[]): Check[] {
  const reference = referenceOf(point, all);
  const [expected, actual] = [reference?.outcomes[0], point.outcomes[0]];
  if (!actual || (!reference && (point.workers === 1 || point.refined))) return [];

  const kind = 'equivalence';
  if (!reference || !expected) {
    const expectation = {
      metric: NO_REFERENCE,
      kind,
      value: NaN,
      source: 'The one-worker result',
    } as const;
    return [skip(point, expectation, '', 'this run has no point on one worker')];
  }
  const source = `${reference.solver} on ${reference.workers === 1 ? 'one worker' : `${reference.workers} workers`}`;
  const { metrics, program } = point;
  return compare({
    subject: point,
    kind,
    source,
    metrics,
    expected,
    actual,
    relative: program?.reproducibility,
  });
}

/** Repeats must give the very same figures: a difference means a race. */
export function checkRepeats(point: Observation): Check[] {
  const [first, ...others] = point.outcomes;
  if (!first || others.length === 0) return [];
  const relative = point.program?.reproducibility;
  const against = {
    subject: point,
    kind: 'equivalence',
    source: '',
    metrics: point.metrics,
    expected: first,
  } as const;
  const differs = (actual: Outcome): boolean =>
    point.program
      ? compare({ ...against, actual, relative }).some(({ verdict }) => verdict === 'fail')
      : JSON.stringify([actual.physics, actual.norms]) !==
        JSON.stringify([first.physics, first.norms]);
  const expectation: Expectation = {
    metric: 'repeatsThatDiffer',
    kind: 'equivalence',
    value: 0,
    absolute: 0,
    source: 'The first trial of the same point',
    why: point.program
      ? `They must agree to ${relative ?? 1e-9}, which reproducibility in the solver file sets.`
      : 'Sums are taken in a fixed order, so any difference is a race.',
  };
  return [judge(point, expectation, '', others.filter(differs).length)];
}
