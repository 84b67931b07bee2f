// The head's physics against the base's.
import { pointKey } from '../../../reports/record/point-key.ts';
import type { Metrics } from '../../model/metric.ts';
import type { Physics } from '../../model/trial-result.ts';
import { compare } from '../../checks/tolerance.ts';
import type { ComparedCheck } from '../../../reports/comparison/comparison.ts';
import type { Point, RecordedCheck, RunRecord } from '../../../reports/record/schema.ts';
import { ALL_METRICS } from '../../measures/index.ts';
import { type Pair, type CompareOptions, about } from './pairs.ts';

export type StoredPhysics = Pick<
  Point,
  'physics' | 'norms' | 'history' | 'reproducibility' | 'metrics'
>;

/** What the metrics of a stored point mean: a program's own are in its record. */
export function metricsOf({ metrics }: Pick<Point, 'metrics'>): Metrics {
  return { ...ALL_METRICS, ...metrics };
}

/** A check for each metric that `before` has. Norms and histories count where both have them. */
export function comparePhysics(
  subject: Pick<RecordedCheck, 'case' | 'solver'>,
  before: StoredPhysics,
  after: StoredPhysics,
): RecordedCheck[] {
  const physicsOf = (
    { physics = {}, norms, history }: StoredPhysics,
    other: StoredPhysics,
  ): Physics => ({
    reachedEnd: true,
    physics,
    norms: (other.norms && norms) ?? {},
    history: (other.history && history?.map(({ step = 0, ...rest }) => ({ step, ...rest }))) ?? [],
  });
  const known = Object.entries(before.physics ?? {}).filter(([, value]) => value !== null);
  return compare({
    ...{ subject, kind: 'regression', source: 'The base', metrics: metricsOf(after) },
    expected: { ...physicsOf(before, after), physics: Object.fromEntries(known) },
    actual: physicsOf(after, before),
    relative: after.reproducibility ?? before.reproducibility,
  });
}

function pinsOf({ checks }: RunRecord, point: Point): RecordedCheck[] {
  const keys = ['case', 'size', 'solver', 'workers', 'layout'] as const;
  return checks.filter(
    (check) => check.kind === 'regression' && keys.every((key) => check[key] === point[key]),
  );
}

/** Whether the head meets a pin of its own, which the base was not held to. */
function isPinnedAnew(pair: Pair, base: RunRecord, head: RunRecord): boolean {
  const [before, after] = [pinsOf(base, pair.base), pinsOf(head, pair.head)];
  return (
    before.length > 0 &&
    after.some(({ verdict }) => verdict === 'pass') &&
    after.every(({ verdict, source }) => verdict !== 'fail' && source !== before[0]?.source)
  );
}

export function checkPhysics(pair: Pair, base: RunRecord, head: RunRecord): ComparedCheck[] {
  // Two methods solve different discrete equations. Each side's own checks hold it to the truth.
  const methods = new Set([pair.base.method, pair.head.method].filter(Boolean));
  if (methods.size > 1) return [];
  const accepted = isPinnedAnew(pair, base, head)
    ? ({ verdict: 'skipped', reason: 'it changed, and the head has pins that accept it' } as const)
    : {};
  return comparePhysics(about(pair), pair.base, pair.head).map((check) => ({
    ...check,
    ...about(pair),
    ...(check.verdict === 'fail' && accepted),
  }));
}

/** The head's own checks that fail: those that did not in the base, and the number that did. */
export function ownFailures(
  base: RunRecord,
  head: RunRecord,
  { acrossSolvers }: CompareOptions,
): { fresh: ComparedCheck[]; old: number } {
  const placeOf = (check: RecordedCheck): string => pointKey(check, !acrossSolvers);
  const keyOf = (check: RecordedCheck): string => `${placeOf(check)} ${check.kind} ${check.metric}`;
  const failures = ({ checks }: RunRecord): RecordedCheck[] =>
    checks.filter(({ verdict }) => verdict === 'fail');
  const known = new Set(failures(base).map(keyOf));
  const fresh = failures(head).filter((check) => !known.has(keyOf(check)));
  return {
    fresh: fresh.map((check) => ({ ...check, point: placeOf(check) })),
    old: failures(head).length - fresh.length,
  };
}
