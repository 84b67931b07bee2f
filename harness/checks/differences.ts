// What the comparisons of fields and of curves share.
import { existsSync } from 'node:fs';
import { inSentence, inWords, significant, withUnit } from '../../reports/format.ts';
import type { Expectation } from '../model/expectation.ts';
import type { Tolerance } from '../model/metric.ts';
import { type Check, type Subject, judge } from './check.ts';

/** Whose the expected values are, and which point has the actual ones. */
export interface Against extends Pick<Expectation, 'kind' | 'source' | 'why'> {
  subject: Subject;
}

/** It passes if the norm of the difference is within absolute + relative · the norm of what is expected. */
export interface Demand extends Tolerance {
  name: string;
  norm: 'max' | 'l2';
}

const NORMS = { max: 'its largest difference', l2: 'the root mean square of its difference' };

export function judgeDifference(
  { subject, ...against }: Against,
  { name, norm, relative = 0, absolute = 0 }: Demand,
  of: 'field' | 'curve',
  unit: string,
  found: { size: number; scale: number } | undefined,
): Check {
  const tolerance = absolute + relative * (found?.scale ?? 0);
  const check = judge(
    subject,
    { ...against, metric: name, value: 0, absolute: tolerance },
    unit,
    found?.size,
  );
  const about = `the ${inWords(name)} ${of}`;
  if (!found) return { ...check, of, reason: `${about} is missing` };
  if (check.verdict !== 'fail') return { ...check, of };
  const amount = (value: number): string => withUnit(value, unit, undefined, 3);
  const share =
    found.scale > 0 ? `, or ${significant((100 * found.size) / found.scale, 2)}% of its size` : '';
  const source = inSentence(against.source);
  const reason = `${about} differs from ${source}: ${NORMS[norm]} is ${amount(found.size)}${share}, where ${amount(tolerance)} is allowed`;
  return { ...check, of, reason };
}

export function isAtHand<Stored extends { file?: string }>(
  stored: Stored,
): stored is Stored & { file: string } {
  return stored.file !== undefined && existsSync(stored.file);
}

/** A record is built anew after every trial, and the files of a repeat are deleted once it is compared. */
const made = new WeakMap<object, WeakMap<object, Map<unknown, Check[]>>>();

export function remembered(
  expected: object,
  actual: object,
  demand: unknown,
  make: () => Check[],
): Check[] {
  const ofActual = made.get(actual) ?? new WeakMap<object, Map<unknown, Check[]>>();
  const ofPair = ofActual.get(expected) ?? new Map<unknown, Check[]>();
  const checks = ofPair.get(demand) ?? make();
  made.set(actual, ofActual.set(expected, ofPair.set(demand, checks)));
  return checks;
}

/** A final field does not say when it went wrong. The first curve to part from its expected one does. */
export function withDeparture(checks: readonly Check[], known?: Check['departure']): Check[] {
  const [first] = checks
    .flatMap(({ departure }) => departure ?? [])
    .sort((a, b) => a.time - b.time);
  const departure = known ?? first;
  return checks.map((check) =>
    check.verdict === 'fail' && !check.departure && departure && (known ?? check.of)
      ? { ...check, departure }
      : check,
  );
}
