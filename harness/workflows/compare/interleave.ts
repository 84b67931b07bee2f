// A whole comparison of two sides that take turns.
import { counted } from '../../../reports/format.ts';
import { worsening } from '../../../reports/performance.ts';
import {
  type Measured,
  type Sides,
  isNoisy,
  measure,
  measureUntil,
  pointsBehind,
} from './rounds.ts';
import { untilPrecise, untilSure } from './stopping.ts';
import { concluded } from './verdict.ts';

/** With fewer, a comparison of twenty points cannot see a change of a tenth. */
const DEFAULT_REPEATS = 10;
/** Where no precision is asked for. */
export const MOST_PAIRS = 40;

/** Undefined if the count is open. It cannot be where a side gives its timings only at the end. */
export function fixedRepeats({ repeats, base, head }: Sides): number | undefined {
  if (repeats !== undefined || (base.plan.jobs && head.plan.jobs)) return repeats;
  return Math.max(DEFAULT_REPEATS, head.plan.repeats);
}

export function commonPoints({ base, head }: Sides): string[] {
  return head.plan.points.filter((point) => base.plan.points.includes(point));
}

/** Measures the points, and then the suspects again with twice the repeats. That second round decides. */
async function inTwoRounds(sides: Sides, common: string[], repeats: number): Promise<Measured> {
  const { options } = sides;
  const begun = performance.now();
  const first = await measure(sides, common, repeats);
  const suspects = first.comparison.checks.filter(
    (check) =>
      isNoisy(check) &&
      ['fail', 'inconclusive'].includes(check.verdict) &&
      worsening(check) > 1 + options.minChange,
  );
  // The second round takes up to twice as long as the first.
  const isTooLong = (3 * (performance.now() - begun)) / 1000 > (sides.budget ?? Infinity);
  if (suspects.length === 0 || isTooLong) return first;

  const points = pointsBehind(suspects, first, options);
  sides.say(`Measuring ${counted(points.length, 'suspect point')} again.`);
  const stricter = { ...sides, options: { ...options, points: common.length } };
  const second = (await measure(stricter, points, 2 * repeats)).comparison;
  const checks = first.comparison.checks.map((check) => {
    if (!suspects.includes(check)) return check;
    const ofPoint = second.checks.filter(({ point }) => point === check.point);
    // A point that broke in the second round has only the check that says so.
    const again = ofPoint.find(({ metric }) => metric === check.metric) ?? ofPoint[0] ?? check;
    return { ...again, firstRatio: check.ratio };
  });
  const turns = { ...first.comparison.turns, ...second.turns };
  return { ...first, comparison: { ...first.comparison, checks, turns } };
}

function measureAll(sides: Sides): Promise<Measured> {
  const [points, repeats] = [commonPoints(sides), fixedRepeats(sides)];
  if (repeats !== undefined) return inTwoRounds(sides, points, repeats);
  return sides.precision === undefined
    ? measureUntil(sides, points, untilSure(sides.options.minChange), MOST_PAIRS)
    : measureUntil(sides, points, untilPrecise(sides.precision));
}

export async function interleave(sides: Sides): Promise<Measured> {
  const measured = await measureAll(sides);
  const [before, after] = [sides.base.plan.points, sides.head.plan.points];
  const { caveats = [] } = sides;
  const comparison = concluded(
    {
      ...{ ...measured.comparison, notes: [...caveats, ...measured.comparison.notes] },
      onlyInBase: before.filter((point) => !after.includes(point)),
      onlyInHead: after.filter((point) => !before.includes(point)),
    },
    caveats.length > 0,
  );
  return { ...measured, comparison };
}
