// The time or step of a frame, as columns, comments and titles give it.
import { InputError, hint } from '../input-error.ts';
import { type Heading, columnNamed, columnsNamed } from '../tables/heading.ts';
import { parseNumber } from '../tables/number.ts';
import { conversionOf } from '../units.ts';
import { STAMPS } from './fields.ts';
import type { Request, Stamp } from './part.ts';

/** Ranks may differ by rounding in a time that each adds up. */
const SAME_TIME = 1e-12;

/** Above 0 if `a` is the later one. The step decides before the time, which may have few digits. */
export function compareStamps(a: Stamp, b: Stamp): number {
  const steps = (a.step ?? NaN) - (b.step ?? NaN);
  const times = (a.time ?? NaN) - (b.time ?? NaN);
  return steps || (Math.abs(times) > SAME_TIME * Math.abs(a.time ?? 0) ? times : 0);
}

export function isStamped({ time, step }: Stamp): boolean {
  return time !== undefined || step !== undefined;
}

export function stampWording({ time, step }: Stamp): string {
  return step === undefined ? `time ${time ?? NaN}` : `step ${step}`;
}

/** From words such as "time = 0.1 s" or "Step 200, t=1e-6". "Wall time 3" and "time step 1e-9" give none. */
export function stampIn(text: string): Stamp {
  const stamp: Stamp = {};
  const pattern =
    /(?:^\W*|[,;]\s*|\d\s+|\bat\s+)(time|t(?=\s*[=:])|(?:time ?)?step|frame|cycle|iter(?:ation)?)[\s_]*[=:#]?\s*([-+]?\.?\d[\d.]*(?:[ed][-+]?\d+)?)(?![\d:/-])/gi;
  for (let match; (match = pattern.exec(text)); pattern.lastIndex--) {
    const [, word = '', digits = ''] = match;
    const value = parseNumber(digits);
    if (Number.isNaN(value)) continue;
    if (/^(?:t|time)$/i.test(word)) stamp.time = value;
    else if (Number.isInteger(value)) stamp.step = value;
  }
  return stamp;
}

export interface StampColumns {
  time?: number;
  step?: number;
  /** The time is in a column called t, which may be something else. */
  isGuess: boolean;
}

/** Where a table has its time and its step. A column that is mapped to a field is neither. */
export function stampColumnsOf(
  path: string,
  headings: readonly Heading[],
  request: Request,
): StampColumns {
  const { time: timeName, step: stepName, ...fields } = request.columns ?? {};
  const taken = [...Object.values(fields), ...(request.wanted ?? [])].flatMap((name) =>
    columnsNamed(headings, name ?? '').map(({ index }) => index),
  );
  const find = (
    mapped: string | undefined,
    names: readonly string[],
    si: string,
  ): number | undefined => {
    const given = mapped === undefined ? undefined : columnNamed(path, headings, mapped, si);
    if (mapped !== undefined && !given && !request.isLenient)
      throw new InputError(
        `${path} has no column ${mapped}. ${hint(
          mapped,
          headings.map(({ label }) => label),
        )}`,
      );
    return (
      given?.index ??
      names
        .flatMap((name) => columnsNamed(headings, name, si))
        .find(({ index }) => !taken.includes(index))?.index
    );
  };
  const [time, step] = [find(timeName, STAMPS.time, 's'), find(stepName, STAMPS.step, '')];
  if (time !== undefined || step !== undefined) return { time, step, isGuess: false };
  const short = columnsNamed(headings, 't', 's').find(
    ({ index, unit }) =>
      !taken.includes(index) &&
      (unit === undefined
        ? headings[index]?.label === 't'
        : typeof conversionOf(unit, 's') !== 'string'),
  );
  return { time: short?.index, isGuess: short !== undefined && short.unit === undefined };
}
