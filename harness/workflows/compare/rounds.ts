// Two sides take turns, round after round, so that whatever the machine does, it does to both.
import prettyMs from 'pretty-ms';
import type { ComparedCheck, Comparison } from '../../../reports/comparison/comparison.ts';
import { counted } from '../../../reports/format.ts';
import { performanceMetric } from '../../../reports/performance.ts';
import { LIMITS } from '../../input/limits.ts';
import { FEWEST_WHOLE_TURNS, LOOKS } from '../../statistics/slowdown.ts';
import { type CompareOptions, pairUp } from './pairs.ts';
import { PointTurns } from './point-turns.ts';
import { type Labelled, compareRecords } from './records.ts';
import type { Side } from './side.ts';
import type { IsSettled } from './stopping.ts';
import { turnNotes } from './turn-notes.ts';

export interface Sides {
  base: Side;
  head: Side;
  options: CompareOptions;
  /** Absent: as many as it takes. */
  repeats: number | undefined;
  /** In seconds. Absent: whole turns. */
  slice?: number;
  precision?: number;
  /** In seconds, for one comparison. */
  budget?: number;
  /** Reasons why the comparison cannot pass, whatever its checks say. */
  caveats?: readonly string[];
  say(line: string): void;
}

export interface Measured {
  comparison: Comparison;
  base: Labelled;
  head: Labelled;
}

export function isNoisy(check: ComparedCheck): boolean {
  return check.kind === 'performance' && !performanceMetric(check).isExact;
}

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

function turnsWording(points: readonly PointTurns[]): string {
  const sliced = points.filter(({ isSliced }) => isSliced).length;
  if (sliced > 0) return sliced < points.length ? 'in slices or whole turns' : 'in slices';
  return points.some(({ isStarting }) => isStarting) ? 'on each side alone' : 'in whole turns';
}

class Rounds {
  readonly all: PointTurns[];
  isOutOfBudget = false;
  private readonly sides: Sides;
  private readonly begun = performance.now();
  private readonly took = new Map<PointTurns, number>();
  private round = 0;

  constructor(sides: Sides, points: readonly string[]) {
    this.sides = sides;
    this.all = points.map((point) => new PointTurns([sides.base, sides.head], point, sides.slice));
  }

  /** Every second round runs backwards. */
  async fill(points: readonly PointTurns[], wanted: (point: PointTurns) => number): Promise<void> {
    for (;;) {
      const due = points.filter((point) => point.lacks(wanted(point)));
      if (due.length === 0 || this.isOutOfBudget) return;
      for (const point of this.round++ % 2 === 0 ? due : due.toReversed()) await this.take(point);
      const spent = prettyMs(Math.max(1, Math.round(this.elapsed)) * 1000);
      this.sides.say(
        `[${this.round}] ${counted(due.length, 'point')} ${turnsWording(due)}, ${spent} so far`,
      );
    }
  }

  async compare(how: { isSequential: boolean; fewest: number; keep: boolean }): Promise<Measured> {
    const { sides, all } = this;
    const recordOf = (side: Side, n: 0 | 1): Promise<Labelled> =>
      side.record(
        how.keep,
        Object.fromEntries(
          all.flatMap((it) => {
            const trials = it.counted(n, how.fewest);
            return trials ? [[it.point, trials]] : [];
          }),
        ),
      );
    const [base, head] = await Promise.all([recordOf(sides.base, 0), recordOf(sides.head, 1)]);
    const options = { ...sides.options, isSequential: how.isSequential };
    const compared = compareRecords(base, head, options);
    const notes = [...compared.notes, ...turnNotes(all, compared, sides, this.isOutOfBudget)];
    const turns = Object.fromEntries(all.map((it) => [it.point, it.turns]));
    return { base, head, comparison: { ...compared, notes, turns } };
  }

  private get elapsed(): number {
    return (performance.now() - this.begun) / 1000;
  }

  /** Every point gets one pair, whatever the budget, since its physics must be compared. */
  private async take(point: PointTurns): Promise<void> {
    const [start, last] = [this.elapsed, this.took.get(point)];
    if (last !== undefined && start + last > (this.sides.budget ?? Infinity))
      this.isOutOfBudget = true;
    if (this.isOutOfBudget) return;
    await point.takePair();
    this.took.set(point, this.elapsed - start);
  }
}

export async function measure(
  sides: Sides,
  points: readonly string[],
  repeats: number,
): Promise<Measured> {
  const rounds = new Rounds(sides, points);
  await rounds.fill(rounds.all, () => repeats);
  return rounds.compare({ isSequential: false, fewest: repeats, keep: false });
}

/** Looks at the result after each of LOOKS pairs, and goes on with the points that are not settled. */
export async function measureUntil(
  sides: Sides,
  points: readonly string[],
  isSettled: IsSettled,
  mostPairs = LIMITS.adaptiveRepeats,
): Promise<Measured> {
  const rounds = new Rounds(sides, points);
  const how = { isSequential: true, fewest: FEWEST_WHOLE_TURNS };
  let open = rounds.all;
  for (const look of LOOKS.filter((pairs) => pairs <= mostPairs)) {
    const wanted = (it: PointTurns): number =>
      it.isSliced ? look : Math.max(look, FEWEST_WHOLE_TURNS);
    await rounds.fill(open, wanted);
    if (rounds.isOutOfBudget) break;
    const soFar = await rounds.compare({ ...how, keep: true });
    const unsettled = soFar.comparison.checks.filter(
      (check) => check.interval !== undefined && !isSettled(check, look),
    );
    const names = pointsBehind(unsettled, soFar, sides.options);
    open = rounds.all.filter(({ point }) => names.includes(point));
    if (open.length === 0) break;
  }
  return rounds.compare({ ...how, keep: false });
}
