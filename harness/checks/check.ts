export const KINDS = [
  'experiment',
  'published',
  'exact',
  'invariant',
  'equivalence',
  'regression',
] as const;

/** What one figure should be. It passes within absolute + relative·|value|. */
export interface Expectation {
  metric: string;
  kind: (typeof KINDS)[number];
  value: number;
  absolute?: number;
  relative?: number;
  source: string;
  /** The reason for the tolerance. */
  why?: string;
}

/** Which point of a run a check is about. */
export interface Subject {
  case: string;
  size?: string;
  solver: string;
  workers?: number;
}

export interface Check extends Subject, Pick<Expectation, 'metric' | 'kind' | 'source' | 'why'> {
  /** The SI unit of the three figures. */
  unit: string;
  expected: number | null;
  actual: number | null;
  tolerance: number | null;
  verdict: 'pass' | 'fail' | 'skipped';
  /** Why it was skipped or failed, where the figures do not say. */
  reason?: string;
  /** Of a check on several figures at once: the one that it shows. */
  detail?: string;
  /** The first moment at which the history differs from the one expected. */
  departure?: { time: number; step: number };
}

function finiteOrNull(value: number | null | undefined): number | null {
  return typeof value === 'number' && Number.isFinite(value) ? value : null;
}

function unjudged(
  subject: Subject,
  expectation: Expectation,
  unit: string,
): Omit<Check, 'verdict'> {
  const { metric, kind, value, absolute = 0, relative = 0, source, why } = expectation;
  const tolerance = finiteOrNull(absolute + relative * Math.abs(value));
  const { case: name, size, solver, workers } = subject;
  const figures = { unit, expected: finiteOrNull(value), actual: null, tolerance };
  return { case: name, size, solver, workers, metric, kind, ...figures, source, why };
}

/** A figure that is missing, or not a finite number, fails. */
export function judge(
  subject: Subject,
  expectation: Expectation,
  unit: string,
  figure: number | null | undefined,
): Check {
  const check = { ...unjudged(subject, expectation, unit), actual: finiteOrNull(figure) };
  const { expected, actual, tolerance } = check;
  if (actual === null || expected === null || tolerance === null) {
    return { ...check, verdict: 'fail', reason: 'the figure is missing, or not a finite number' };
  }
  return { ...check, verdict: Math.abs(actual - expected) <= tolerance ? 'pass' : 'fail' };
}

export function skip(
  subject: Subject,
  expectation: Expectation,
  unit: string,
  reason: string,
): Check {
  return { ...unjudged(subject, expectation, unit), verdict: 'skipped', reason };
}
