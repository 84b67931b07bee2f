// From a good commit and a bad one to the first that is bad.
import type { ComparedCheck } from '../../../reports/comparison/comparison.ts';
import { checkWording } from '../../../reports/comparison/wording.ts';
import { worsening } from '../../../reports/performance.ts';
import { InputError } from '../../input/input-error.ts';
import { type Commit, commitNamed, git } from './git.ts';
import {
  type Sides,
  type Measured,
  interleave,
  measure,
  pointsBehind,
  repeatsOf,
} from './interleave.ts';
import { isNothingCompared } from './verdict.ts';

/** Builds two commits, and runs `use` with them as the sides of a comparison. */
export type WithSides = <Result>(
  base: Commit,
  head: Commit,
  use: (sides: Sides) => Promise<Result>,
) => Promise<Result>;

export interface Bisection {
  /** What is wrong between the two ends. Null if nothing is. */
  regression: ComparedCheck | null;
  culprit: Commit | null;
  /** Commits that could not be tested, and may be the first bad one in its place. */
  untested: Commit[];
  /** The culprit against the last good commit, measured afresh. */
  confirmation: ComparedCheck | null;
  tested: (Commit & { verdict: 'good' | 'bad' | 'skipped'; ratio?: number; reason?: string })[];
}

interface Target {
  regression: ComparedCheck;
  points: string[];
}

interface Test {
  isBad: boolean;
  check: ComparedCheck | undefined;
}

/** A change of the physics needs no statistics, so it goes first. Then the time that grew most. */
function targetOf(ends: Measured, { options }: Sides): Target | undefined {
  const empty = ends.comparison.checks.find(isNothingCompared);
  if (empty) throw new InputError(`Between the two ends, ${empty.reason ?? ''}.`);
  const rank = ({ kind, metric }: ComparedCheck): number =>
    kind !== 'performance' ? 0 : metric === 'seconds' ? 1 : 2;
  const [regression] = ends.comparison.checks
    .filter(({ verdict }) => verdict === 'fail')
    .sort((a, b) => rank(a) - rank(b) || worsening(b) - worsening(a));
  return regression && { regression, points: pointsBehind([regression], ends, options) };
}

/** A timing is bad from halfway between the ends. Near that line it gets twice the repeats. */
async function test(sides: Sides, { regression, points }: Target): Promise<Test> {
  const missing = points.find((point) => !sides.head.plan.points.includes(point));
  if (missing !== undefined) throw new InputError(`It has no point ${missing}.`);
  const checkWith = async (repeats: number): Promise<ComparedCheck | undefined> => {
    const { checks } = (await measure(sides, points, repeats)).comparison;
    const alike = checks.filter((it) =>
      (['point', 'metric', 'kind'] as const).every((key) => it[key] === regression[key]),
    );
    const obstacle = checks.find(({ metric }) => metric === 'status' || metric === 'inputs');
    if (obstacle && regression.metric !== 'status') throw new InputError(checkWording(obstacle));
    return alike.find(({ verdict }) => verdict === 'fail') ?? alike[0];
  };
  if (regression.kind !== 'performance') {
    const check = await checkWith(1);
    return { check, isBad: check?.verdict === 'fail' };
  }
  const halfway = Math.sqrt(regression.ratio ?? 1);
  let check = await checkWith(repeatsOf(sides));
  if (check?.interval && check.interval.low < halfway && check.interval.high > halfway)
    check = await checkWith(2 * repeatsOf(sides));
  return {
    check,
    isBad: check !== undefined && worsening(check) > Math.sqrt(worsening(regression)),
  };
}

/** The commits that may be the first bad one, other than `bad` itself. The best to test comes first. */
async function candidates(bad: Commit, goods: readonly Commit[]): Promise<string[]> {
  const lines = await git(
    'rev-list',
    '--bisect-all',
    bad.hash,
    '--not',
    ...goods.map(({ hash }) => hash),
    '--',
  );
  return (lines.match(/^[0-9a-f]{40,}/gm) ?? []).filter((hash) => hash !== bad.hash);
}

export async function bisect(
  good: Commit,
  bad: Commit,
  withSides: WithSides,
  { say, stop }: { say: (line: string) => void; stop: AbortSignal },
): Promise<Bisection> {
  const target = await withSides(good, bad, async (sides) =>
    targetOf(await interleave(sides), sides),
  );
  if (!target)
    return { regression: null, culprit: null, untested: [], confirmation: null, tested: [] };
  say(`Following: ${checkWording(target.regression)}`);

  const tested: Bisection['tested'] = [];
  const goods = [good];
  let culprit = bad;
  for (;;) {
    const left = await candidates(culprit, goods);
    const next = left.find((hash) => !tested.some((it) => it.hash === hash));
    if (next === undefined) {
      const { check } = await withSides(goods.at(-1) ?? good, culprit, (sides) =>
        test(sides, target),
      );
      const untested = await Promise.all(left.map(commitNamed));
      return {
        regression: target.regression,
        culprit,
        untested,
        confirmation: check ?? null,
        tested,
      };
    }
    const commit = await commitNamed(next);
    try {
      const { isBad, check } = await withSides(good, commit, (sides) => test(sides, target));
      tested.push({ ...commit, verdict: isBad ? 'bad' : 'good', ratio: check?.ratio });
      if (isBad) culprit = commit;
      else goods.push(commit);
    } catch (error) {
      if (!(error instanceof InputError) || stop.aborted) throw error;
      tested.push({ ...commit, verdict: 'skipped', reason: error.message });
    }
    say(`${commit.hash.slice(0, 12)} is ${tested.at(-1)?.verdict ?? ''}: ${commit.subject}`);
  }
}
