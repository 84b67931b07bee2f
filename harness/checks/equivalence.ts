// Runs that solve the same equations must agree, however the work was shared out.
import { runner } from '../../reports/check-wording.ts';
import { apartInDigits } from '../../reports/format.ts';
import type { Expectation } from '../model/expectation.ts';
import type { Physics } from '../model/trial-result.ts';
import { type Check, judge, skip } from './check.ts';
import type { Observation } from './observation.ts';
import { compare, comparedMetrics } from './tolerance.ts';

/** The metric of the one check that stands for all, where there is nothing to compare with. */
export const NO_REFERENCE = 'sameAsOneWorker';
/** A message lists the values of this many repeats. */
const LISTED = 5;

/** A point answers to its solver's point with the fewest workers, and that to the first solver's. */
function referenceOf(point: Observation, all: readonly Observation[]): Observation | undefined {
  const peers = all
    .filter(
      (other) =>
        (['method', 'inputs', 'variant', 'maxSteps'] as const).every(
          (key) => other[key] === point[key],
        ) && other.results.length > 0,
    )
    .toSorted((a, b) => a.workers - b.workers);
  const serial = peers.find((other) => other.workers === 1 && other.solver === point.solver);
  const reference = serial && serial !== point ? serial : peers[0];
  return reference === point ? undefined : reference;
}

function hasPhysics({ physics, norms = {} }: Physics, { metrics }: Observation): boolean {
  return comparedMetrics(Object.keys(physics), metrics).length + Object.keys(norms).length > 0;
}

type Sized = Pick<Observation, 'parameters' | 'results'>;

/** Whether parameters that follow the resources have made two points' models differ in size. */
export function differInSize(a: Sized, b: Sized): boolean {
  const [first, second] = [a, b].map(({ results }) => results[0]?.counts.particles);
  return first !== second && JSON.stringify(a.parameters) !== JSON.stringify(b.parameters);
}

export function checkEquivalence(point: Observation, all: readonly Observation[]): Check[] {
  const reference = referenceOf(point, all);
  const [expected, actual] = [reference?.results[0], point.results[0]];
  if (!actual || !hasPhysics(actual, point)) return [];
  if (!reference && (point.workers === 1 || point.refined)) return [];

  const kind = 'equivalence';
  const skipped = (reason: string): Check[] => {
    const source = 'The one-worker result';
    return [skip(point, { metric: NO_REFERENCE, kind, value: NaN, source }, '', reason)];
  };
  if (!reference || !expected) return skipped('this run has no point on one worker');
  if (differInSize(point, reference))
    return skipped('its derived parameters give it a model of another size');
  const source = reference.workers === 1 ? `${reference.solver} on one worker` : runner(reference);
  const { metrics, guarantees } = point;
  const relative = guarantees.reproducibility;
  return compare({ subject: point, kind, source, metrics, expected, actual, relative });
}

function differenceWording(metric: string, { results, guarantees }: Observation): string {
  const values = results.slice(0, LISTED).map(({ physics }) => physics[metric]);
  const advice = guarantees.repeatsExactly
    ? ''
    : '. If it measures speed, add `better: higher` or `better: lower` to its reading; if it is physics that varies, give it a `reproducibility`';
  return `\`${metric}\` changed between repeats (${apartInDigits(values).join(', ')})${advice}`;
}

/** Repeats must give the same physics: a difference means a race. */
export function checkRepeats(point: Observation): Check[] {
  const [first, ...others] = point.results;
  if (!first || others.length === 0 || !hasPhysics(first, point)) return [];
  const { metrics, guarantees } = point;
  const { repeatsExactly, reproducibility: relative } = guarantees;
  const against = { subject: point, kind: 'equivalence', source: '', metrics, relative } as const;
  /** The names of the metrics that differ from the first trial's. */
  const differences = others.map((actual) =>
    repeatsExactly
      ? (['physics', 'norms'] as const).flatMap((part) =>
          Object.keys({ ...first[part], ...actual[part] }).filter(
            (name) => first[part]?.[name] !== actual[part]?.[name],
          ),
        )
      : compare({ ...against, expected: first, actual })
          .filter(({ verdict }) => verdict === 'fail')
          .map(({ metric }) => metric),
  );
  const expectation: Expectation = {
    metric: 'repeatsThatDiffer',
    kind: 'equivalence',
    value: 0,
    absolute: 0,
    source: 'The first trial of the same point',
    why: repeatsExactly
      ? 'Sums are taken in a fixed order, so any difference is a race.'
      : `They must agree to ${relative ?? 1e-9}, or as reproducibility in the solver file says.`,
  };
  const check = judge(point, expectation, '', differences.filter((it) => it.length > 0).length);
  const changed = differences.flat().find((name) => Object.hasOwn(first.physics, name));
  return [changed === undefined ? check : { ...check, reason: differenceWording(changed, point) }];
}
