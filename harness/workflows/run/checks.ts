// Every check of a run.
import { type Check, judge } from '../../checks/check.ts';
import { checkRun } from '../../checks/index.ts';
import type { Observation } from '../../checks/observation.ts';
import type { Plan } from '../../plan/plan.ts';
import type { PointResult } from '../../schedule/execute.ts';
import { isSound, metricsAt, subjectOf } from './points.ts';

function observe(result: PointResult): Observation {
  const { point, samples } = result;
  const { task, choice, inputs, expected } = point;
  return {
    ...subjectOf(point),
    workers: task.workers,
    method: choice.method,
    program: choice.program,
    inputs,
    maxSteps: task.maxSteps,
    refined: point.scaling === 'weak' && task.workers > 1,
    metrics: metricsAt(point),
    baseline: expected.baseline?.checks ?? [],
    pins: expected.pins,
    initialMass: samples[0]?.initial.mass ?? NaN,
    outcomes: isSound(result) ? samples : [],
  };
}

/** A gate that checked nothing must not pass; nor one that was pointed at a folder, and used nothing in it. */
function emptyGate(
  { suite, gate, baselines }: Plan,
  checks: readonly Check[],
  observations: readonly Observation[],
): Check[] {
  const sources = new Set(
    observations.flatMap(({ baseline }) => baseline.map(({ source }) => source)),
  );
  const counts = ({ verdict, kind, source }: Check): boolean =>
    verdict !== 'skipped' &&
    (baselines === undefined || kind === 'regression' || sources.has(source));
  if (!gate || checks.some(counts)) return [];
  const expectation = {
    metric: 'checksMade',
    kind: 'regression',
    value: NaN,
    source: 'A gate must check something',
  } as const;
  const reason =
    baselines === undefined
      ? 'no check could be made'
      : `nothing in ${baselines} applies to this run`;
  return [{ ...judge({ case: suite, solver: 'the gate' }, expectation, '', null), reason }];
}

/** `others` are those that belong to no single point. */
export function checksOf(
  plan: Plan,
  results: readonly PointResult[],
  others: readonly Check[],
  isComplete: boolean,
): Check[] {
  const observations = results.map(observe);
  const checks = [...checkRun(observations), ...others];
  return isComplete ? [...checks, ...emptyGate(plan, checks, observations)] : checks;
}
