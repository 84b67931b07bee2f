// Two sides take turns, trial by trial, so that whatever the machine does, it does to both.
import prettyMs from 'pretty-ms';
import type { ComparedCheck, Comparison } from '../../../reports/comparison/comparison.ts';
import { counted } from '../../../reports/format.ts';
import { performanceMetric, worsening } from '../../../reports/performance.ts';
import { type CompareOptions, pairUp } from './pairs.ts';
import { type Labelled, compareRecords } from './records.ts';
import type { Side } from './side.ts';
import { concluded } from './verdict.ts';

/** With fewer, a comparison of twenty points cannot see a change of a tenth. */
const DEFAULT_REPEATS = 10;

export interface Sides {
  base: Side;
  head: Side;
  options: CompareOptions;
  /** Absent: the suite's, but at least ten. */
  repeats: number | undefined;
  /** Reasons why the comparison cannot pass, whatever its checks say. */
  caveats?: readonly string[];
  say(line: string): void;
}

export interface Measured {
  comparison: Comparison;
  base: Labelled;
  head: Labelled;
}

export function repeatsOf({ repeats, head }: Sides): number {
  return repeats ?? Math.max(DEFAULT_REPEATS, head.plan.repeats);
}

/** Which side goes first alternates, and every second round runs backwards. */
export async function measure(
  sides: Sides,
  points: readonly string[],
  repeats: number,
): Promise<Measured> {
  const broken = new Set<string>();
  const begun = performance.now();
  for (let round = 0; round < repeats; round++) {
    const isEven = round % 2 === 0;
    for (const point of isEven ? points : points.toReversed()) {
      if (broken.has(point)) continue;
      for (const side of isEven ? [sides.base, sides.head] : [sides.head, sides.base]) {
        if (!(await side.trial(point))) broken.add(point);
      }
    }
    const seconds = ((performance.now() - begun) / 1000 / (round + 1)) * (repeats - round - 1);
    const left = seconds >= 1 ? `, about ${prettyMs(Math.round(seconds) * 1000)} left` : '';
    sides.say(`[${round + 1}/${repeats}] ${counted(points.length, 'point')} on both sides${left}`);
  }
  const [base, head] = [await sides.base.record(), await sides.head.record()];
  return { base, head, comparison: compareRecords(base, head, sides.options) };
}

const isNoisy = (check: ComparedCheck): boolean =>
  check.kind === 'performance' && !performanceMetric(check).isExact;

/** The points that must run to make these checks again. */
export function pointsBehind(
  checks: readonly ComparedCheck[],
  { base, head }: Measured,
  options: CompareOptions,
): string[] {
  const { pairs } = pairUp(base.record, head.record, options);
  const names = checks.flatMap(({ point, metric, kind }) => {
    const needsReference = metric === 'efficiency' || kind === 'equivalence';
    // A side's own checks name their point without its limit on steps or its launcher.
    return pairs
      .filter(
        ({ name }) => name === point || (kind !== 'performance' && name.startsWith(`${point}/`)),
      )
      .flatMap(({ name, referenceName }) => (needsReference ? [name, referenceName] : name));
  });
  return pairs.map(({ name }) => name).filter((name) => names.includes(name));
}

/** Measures all common points, and then the suspects again with twice the repeats. That second round decides. */
export async function interleave(sides: Sides): Promise<Measured> {
  const { options } = sides;
  const [before, after] = [sides.base.plan.points, sides.head.plan.points];
  const common = after.filter((point) => before.includes(point));
  const repeats = common.length > 0 ? repeatsOf(sides) : 0;
  const first = await measure(sides, common, repeats);

  let { checks } = first.comparison;
  const suspects = checks.filter(
    (check) =>
      isNoisy(check) &&
      ['fail', 'inconclusive'].includes(check.verdict) &&
      worsening(check) > 1 + options.minChange,
  );
  if (suspects.length > 0) {
    const points = pointsBehind(suspects, first, options);
    sides.say(`Measuring ${counted(points.length, 'suspect point')} again.`);
    const stricter = { ...sides, options: { ...options, points: common.length } };
    const second = (await measure(stricter, points, 2 * repeats)).comparison.checks;
    checks = checks.map((check) => {
      if (!suspects.includes(check)) return check;
      const ofPoint = second.filter(({ point }) => point === check.point);
      // A point that broke in the second round has only the check that says so.
      const again = ofPoint.find(({ metric }) => metric === check.metric) ?? ofPoint[0] ?? check;
      return { ...again, firstRatio: check.ratio };
    });
  }
  const { caveats = [] } = sides;
  const comparison = concluded(
    {
      ...{ ...first.comparison, checks, notes: [...caveats, ...first.comparison.notes] },
      onlyInBase: before.filter((point) => !after.includes(point)),
      onlyInHead: after.filter((point) => !before.includes(point)),
    },
    caveats.length > 0,
  );
  return { ...first, comparison };
}
