import { ABSENT, capitalised, counted, inWords, significant, withUnit } from './format.ts';

import type { RecordedCheck } from './record/schema.ts';

function share(part: number, whole: number): string {
  const ratio = Math.abs(part / whole);
  return ratio < 1e-4 ? significant(ratio, 2) : `${Number((ratio * 100).toPrecision(2))}%`;
}

/** A difference, relative to the expected value unless that is 0. */
function amount({ expected, unit }: RecordedCheck, difference: number | null | undefined): string {
  if (difference == null || expected === null) return ABSENT;
  return expected === 0
    ? withUnit(Math.abs(difference), unit, undefined, 2)
    : share(difference, expected);
}

export interface CheckWording {
  expected: string;
  actual: string;
  off: string;
  allowed: string;
}

export function wordingOf(check: RecordedCheck): CheckWording {
  const { expected, actual, unit } = check;
  const difference = expected === null || actual === null ? null : actual - expected;
  // A failure needs enough digits to show.
  const apart =
    check.verdict === 'fail' && difference && expected ? Math.abs(expected / difference) : 1;
  const digits = Math.min(15, Math.max(4, Math.ceil(Math.log10(apart)) + 2));
  return {
    expected: withUnit(expected, unit, expected, digits),
    actual: withUnit(actual, unit, expected, digits),
    off: amount(check, difference),
    allowed: amount(check, check.tolerance),
  };
}

/** "domain-decomposition on 2 workers" */
export function runner({ solver, workers }: { solver: string; workers?: number }): string {
  return workers === undefined ? solver : `${solver} on ${counted(workers, 'worker')}`;
}

export function subjectOf(check: { case: string; size?: string }): string {
  return check.size === undefined ? check.case : `${check.case} (${check.size})`;
}

/** "length", or "history (kinetic energy)" */
export function metricOf({ metric, detail }: RecordedCheck): string {
  return detail === undefined ? inWords(metric) : `${inWords(metric)} (${inWords(detail)})`;
}

export function departureWording({ time, step }: NonNullable<RecordedCheck['departure']>): string {
  return `The history first departs at ${withUnit(time, 's', undefined, 3)}, step ${step}.`;
}

/** Why a check failed, in sentences without its subject. */
export function failureWording(check: RecordedCheck): string {
  const { kind, tolerance, reason = 'the figure is missing', departure } = check;
  const { expected, actual, off, allowed } = wordingOf(check);
  const when = departure ? ` ${departureWording(departure)}` : '';
  if (check.expected === null) return `${reason}.`;
  if (check.actual === null)
    return `${metricOf(check)} should be ${expected} (${kind}), but ${reason}.${when}`;
  const times = Math.abs(check.actual - check.expected) / (tolerance ?? 0);
  const margin = Number.isFinite(times) ? `, ${significant(times, 2)} times too far` : '';
  return `${metricOf(check)} is ${actual}, expected ${expected} (${kind}): off by ${off} where ${allowed} is allowed${margin}.${when}`;
}

/** Where the expected value is from, and the reason for the tolerance. */
export function sourceWording({ reason, departure, source, why }: RecordedCheck): string {
  const sentences = [
    reason && capitalised(reason),
    departure && departureWording(departure),
    source,
    why,
  ];
  return sentences.flatMap((sentence) => (sentence ? sentence.replace(/\.?$/, '.') : [])).join(' ');
}
