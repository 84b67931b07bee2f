// Two sets of curves in time, whose steps need not be the same.
import { inSentence, inWords, withUnit } from '../../reports/format.ts';
import {
  type CurveDifference,
  type TimeCurve,
  curveDifference,
  thinnedRows,
} from '../measures/fields/curve-difference.ts';
import type { StoredCurves } from '../model/fields.ts';
import { openArrays } from '../store/arrays-file.ts';
import type { Check } from './check.ts';
import { type Against, type Demand, isAtHand, judgeDifference, remembered } from './differences.ts';

/** A chart has at most this many rows. */
const DRAWN = 300;
/** The name of the times among the arrays of a file, which no curve can have. */
export const TIME = '(time)';

/** Whole, if both are: a thinned curve is no match for one with all its rows. */
function curvesOf(pair: readonly StoredCurves[], name: string): (TimeCurve | undefined)[] {
  const isWhole = pair.every((stored) => stored.file === undefined || isAtHand(stored));
  return pair.map((stored) => {
    const values = stored.values[name]?.values;
    if (!values || !isWhole || !isAtHand(stored)) return values && { time: stored.time, values };
    const arrays = openArrays(stored.file);
    return { time: arrays.read(TIME), values: arrays.read(name) };
  });
}

const seconds = (time: number): string => withUnit(time, 's');

/** A curve may miss an end by less than its own step there, since it was not printed at every step. */
function gapIn(curve: TimeCurve, other: TimeCurve): { time: number; words: string } | undefined {
  const at = ({ time }: TimeCurve, n: number): number =>
    time[(n + time.length) % time.length] ?? NaN;
  const [first, last] = [at(curve, 0), at(curve, -1)];
  const slack = 1e-6 * Math.abs(at(other, -1));
  if (last + 0.999 * Math.max(0, last - at(curve, -2)) + slack < at(other, -1))
    return { time: last, words: `ends at ${seconds(last)}, and not at ${seconds(at(other, -1))}` };
  return first - 1.001 * Math.max(0, at(curve, 1) - first) - slack > at(other, 0)
    ? {
        time: at(other, 0),
        words: `starts at ${seconds(first)}, and not at ${seconds(at(other, 0))}`,
      }
    : undefined;
}

function unlessInDoubt(check: Check, { doubt }: CurveDifference, norm: Demand['norm']): Check {
  const tolerance = check.tolerance ?? 0;
  if (doubt.norms[norm] <= tolerance) return check;
  const times = doubt.time.filter((_, n) => (doubt.each[n] ?? 0) > tolerance);
  const [from, to] = [times[0], times.at(-1)].map((time = NaN) => seconds(time));
  const reason = `the ${inWords(check.metric)} curves have too few rows in common from ${from ?? ''} to ${to ?? ''}, where one is up to ${withUnit(doubt.norms.max, check.unit, undefined, 3)} from a line through the other's rows. Print both at finer steps, or at the same ones`;
  return { ...check, verdict: 'inconclusive', reason };
}

/** The actual curve must span the expected one's times. With `mayRunOn`, it may go beyond them. */
export function compareCurve(
  against: Against,
  pair: [StoredCurves, StoredCurves],
  demand: Demand,
  mayRunOn: boolean,
): Check {
  const { name, norm } = demand;
  const [expected, actual] = curvesOf(pair, name);
  const unit = pair[0].values[name]?.unit ?? '';
  if (!expected || !actual) return judgeDifference(against, demand, 'curve', unit, undefined);
  const resolution = Math.min(...pair.map(({ values }) => values[name]?.resolution ?? 0));
  const found = curveDifference(expected, actual, resolution);
  const judged = judgeDifference(against, demand, 'curve', unit, {
    size: found.norms[norm],
    scale: found.scales[norm],
  });
  const [short, long] = [gapIn(actual, expected), mayRunOn ? undefined : gapIn(expected, actual)];
  const gap =
    short ??
    long ??
    (found.doubt.time.length === 0
      ? { time: actual.time[0] ?? 0, words: 'has no time in common with the other' }
      : undefined);
  if (judged.verdict !== 'fail' && !gap) return unlessInDoubt(judged, found, norm);

  const from = found.time[found.each.findIndex((it) => it > (judged.tolerance ?? 0))];
  const drawn = ({ time, values }: TimeCurve): { time: number[]; values: number[] } => {
    // The rows around the largest difference are drawn, however short it is.
    const worst = Array.from(time).findIndex(
      (it) => it >= (found.time[found.each.indexOf(found.norms.max)] ?? Infinity),
    );
    const near = [worst - 1, worst, worst + 1].filter((n) => n >= 0 && n < time.length);
    const rows = [...new Set([...thinnedRows(time.length, DRAWN), ...near])].sort((a, b) => a - b);
    return { time: rows.map((n) => time[n] ?? NaN), values: rows.map((n) => values[n] ?? NaN) };
  };
  const whose = long && !short ? `of ${inSentence(against.source)} ` : '';
  const ofSpan = judged.verdict !== 'fail' && {
    actual: null,
    reason: `the ${inWords(name)} curve ${whose}${gap?.words ?? ''}`,
  };
  return {
    ...{ ...judged, verdict: 'fail', ...ofSpan },
    departure: { time: from ?? gap?.time ?? NaN },
    curves: { expected: drawn(expected), actual: drawn(actual) },
  };
}

/** Every curve that `expected` has must come again, to `relative` unless it has a tolerance of its own. */
export function compareCurves(
  against: Against,
  expected: StoredCurves,
  actual: StoredCurves | undefined,
  relative: number,
): Check[] {
  const other = actual ?? { time: [], values: {} };
  return remembered(expected, other, JSON.stringify(against), () =>
    Object.entries(expected.values).map(([name, stored]) => {
      const own = other.values[name] ?? stored;
      const demand = {
        name,
        norm: 'max',
        relative: own.relative ?? relative,
        absolute: own.absolute,
      } as const;
      return compareCurve(against, [expected, other], demand, false);
    }),
  );
}
