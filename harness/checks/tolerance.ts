// Whether two runs of the same discrete equations gave the same physics, to rounding. Equivalence
// asks it of another point of the run, and regression of a pin.
import { energyScale } from '../measures/conservation.ts';
import type { Expectation } from '../model/expectation.ts';
import type { Metric, Metrics } from '../model/metric.ts';
import type { Moment, Physics } from '../model/trial-result.ts';
import { NORMS } from '../measures/norms.ts';
import { type Check, type Subject, judge, skip } from './check.ts';

/** Rounding moves the built-in cases by under 1e-13; a sum in single precision, by over 1e-8. */
const RELATIVE = 1e-9;
const WHY = 'Only rounding may differ, as it does with the order of the sums.';
const SERIES = { time: 's', kineticEnergy: 'J', internalEnergy: 'J' } as const;

export function comparedMetrics(names: readonly string[], metrics: Metrics): string[] {
  return names.filter((name) => !metrics[name]?.isBalanceTerm);
}

export interface Comparison extends Pick<Expectation, 'kind' | 'source'> {
  subject: Subject;
  metrics: Metrics;
  expected: Physics;
  actual: Physics;
  /** For a program that does not repeat itself to rounding. */
  relative?: number;
}

function excess({ expected, actual, tolerance }: Check): number {
  if (expected === null || actual === null) return Infinity;
  return actual === expected ? 0 : Math.abs(actual - expected) / (tolerance ?? 0);
}

function worstOf(checks: readonly Check[]): Check[] {
  return checks.toSorted((a, b) => excess(b) - excess(a) || 0).slice(0, 1);
}

/** The first moment that differs, or else the one that comes nearest to it. */
function compareHistory(
  { subject, kind, source, expected, actual, relative = RELATIVE }: Comparison,
  whole: boolean,
): Check[] {
  // A run's last moment has its velocities brought level, so it is like no moment of a longer run.
  const [before = [], after = []] = [expected.history, actual.history];
  const moments: (Moment | undefined)[] = whole ? after : after.slice(0, -1);
  const energy = energyScale(before);
  const checks = before.slice(0, whole ? undefined : moments.length).map((moment, n) =>
    Object.entries(SERIES).map(([series, unit]): Check => {
      const key = series as keyof typeof SERIES;
      const tolerance = { relative, absolute: unit === 'J' ? relative * energy : 0 };
      const expectation = {
        metric: 'history',
        kind,
        value: moment[key],
        ...tolerance,
        source,
        why: WHY,
      };
      const check = { ...judge(subject, expectation, unit, moments[n]?.[key]), detail: series };
      return check.verdict === 'fail'
        ? { ...check, departure: { time: moment.time, step: moment.step } }
        : check;
    }),
  );
  return worstOf(
    checks.find((ofMoment) => ofMoment.some(({ departure }) => departure)) ?? checks.flat(),
  );
}

/** Each final metric, the field norms and the history. If `actual` stopped earlier, only the history. */
export function compare(comparison: Comparison): Check[] {
  const { subject, kind, source, metrics, expected, actual, relative = RELATIVE } = comparison;
  const whole = actual.reachedEnd || !expected.reachedEnd;
  const checkOf = (
    metric: string,
    { unit, reproducibility: own = {} }: Metric,
    value: number | null | undefined,
    got: number | null | undefined,
  ): Check => {
    const rounding = unit === 'J' ? 1e-14 * energyScale(expected.history ?? []) : undefined;
    const tolerance = { relative: own.relative ?? relative, absolute: own.absolute ?? rounding };
    const expectation = {
      metric,
      kind,
      value: value ?? NaN,
      ...tolerance,
      source,
      why:
        tolerance.relative === RELATIVE
          ? WHY
          : 'The solver file states how closely its runs agree.',
    };
    if (!whole) return skip(subject, expectation, unit, 'the run was stopped before the end time');
    return judge(subject, expectation, unit, got);
  };

  const finals = comparedMetrics(Object.keys(expected.physics), metrics).map((name) =>
    checkOf(name, metrics[name] ?? { unit: '' }, expected.physics[name], actual.physics[name]),
  );
  const norms = Object.keys(expected.norms ?? {}).map((name) => ({
    ...checkOf(
      'fieldNorms',
      NORMS[name] ?? { unit: '' },
      expected.norms?.[name],
      actual.norms?.[name],
    ),
    detail: name,
  }));
  const history = compareHistory(comparison, whole);
  const departure = history[0]?.departure;
  return [...finals, ...worstOf(norms), ...history].map((check) =>
    check.verdict === 'fail' ? { ...check, departure } : check,
  );
}
