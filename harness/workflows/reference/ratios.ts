// Each point of a run, timed in slices against a fixed commit. That ratio holds from one machine to
// the next far better than a time does.
import type { ComparedCheck } from '../../../reports/comparison/comparison.ts';
import { groupBy } from '../../../reports/groups.ts';
import { performanceMetric } from '../../../reports/performance.ts';
import { pointKey } from '../../../reports/record/point-key.ts';
import type { Point, RunRecord } from '../../../reports/record/schema.ts';
import { InputError, listed } from '../../input/input-error.ts';
import { unlessEmpty } from '../../model/objects.ts';
import type { RunFlags } from '../../plan/flags.ts';
import { isUsableRatio } from '../../statistics/intervals.ts';
import { isWriteError } from '../../store/write-error.ts';
import { commitNamed, git } from '../compare/git.ts';
import { commonPoints, fixedRepeats } from '../compare/interleave.ts';
import { type Measured, type Sides, measure, measureUntil } from '../compare/rounds.ts';
import { sidesFrom } from '../compare/sides.ts';
import { untilPrecise } from '../compare/stopping.ts';
import { type Worktrees, withWorktrees } from '../compare/worktrees.ts';
import type { Reference } from './choose.ts';

const DEFAULT = { precision: 0.01, mostPairs: 20 };
const MOST_NAMED = 3;

interface Context {
  flags: RunFlags;
  stop: AbortSignal;
  say: (line: string) => void;
}

interface Ratios {
  /** Those that have a ratio. */
  checks: (ComparedCheck & { ratio: number; sliced: boolean })[];
  notes: string[];
  whyNone(point: string): string;
}

const isTiming = (check: ComparedCheck): boolean =>
  check.kind === 'performance' && performanceMetric(check).followsMachine === true;

function measureRatios(sides: Sides): Promise<Measured> {
  const [caveat] = sides.caveats ?? [];
  if (caveat !== undefined) throw new InputError(caveat);
  const [points, repeats] = [commonPoints(sides), fixedRepeats(sides)];
  if (repeats !== undefined) return measure(sides, points, repeats);
  const isPrecise = untilPrecise(sides.precision ?? DEFAULT.precision);
  return measureUntil(
    sides,
    points,
    (check, pairs) => !isTiming(check) || isPrecise(check, pairs),
    sides.precision === undefined ? DEFAULT.mostPairs : undefined,
  );
}

async function ratiosOf(
  [base, head]: [string, string],
  worktrees: Worktrees,
  { flags, stop, say }: Context,
): Promise<Ratios> {
  try {
    const [before, after] = [await commitNamed(base), await commitNamed(head)];
    const checkout =
      before.hash === after.hash ? undefined : await git('rev-parse', '--show-toplevel');
    const setups = [await worktrees.setUp(before), await worktrees.setUp(after)] as const;
    say(`Timing ${setups[1].label} against ${setups[0].label}.`);
    const sides = sidesFrom(flags, { stop, checkout, folder: worktrees.folder });
    const { checks, notes, turns } = (await sides(...setups, measureRatios)).comparison;
    return {
      notes,
      checks: checks.flatMap((check) => {
        const { ratio, point } = check;
        const sliced = turns?.[point]?.sliceSeconds !== undefined;
        return isTiming(check) && ratio !== undefined ? { ...check, ratio, sliced } : [];
      }),
      whyNone: (point) =>
        checks.find((it) => it.point === point && (it.isLeftOut ?? isTiming(it)))?.reason ??
        'one of the two commits lacks the point',
    };
  } catch (error) {
    const cause = error instanceof InputError ? error.message.replace(/\.$/, '') : undefined;
    if (cause === undefined || isWriteError(error) || stop.aborted) throw error;
    return { checks: [], notes: [], whyNone: () => cause };
  }
}

function missingNotes(points: readonly Point[], ratios: Ratios, lead: string): string[] {
  const names = points
    .filter(({ status, oversubscribed }) => status === 'ok' && !oversubscribed)
    .map((point) => pointKey(point))
    .filter((name) => !ratios.checks.some(({ point }) => point === name));
  return groupBy(names, (name) => ratios.whyNone(name)).map((alike) => {
    const which = alike.length > MOST_NAMED ? `${alike.length} points` : listed(alike, 'and');
    return `${lead} for ${which}: ${ratios.whyNone(alike[0])}.`;
  });
}

/** When the reference moves, the new one is also timed against the old, which keeps the line whole. */
export function withRatios(
  record: RunRecord,
  reference: Reference,
  context: Context,
): Promise<RunRecord> {
  const { commit, movedFrom } = reference;
  return withWorktrees({ ...context, build: context.flags.build }, async (worktrees) => {
    const bridges = movedFrom && (await ratiosOf([movedFrom, commit], worktrees, context));
    const ratios = await ratiosOf([commit, record.commit ?? 'HEAD'], worktrees, context);
    const ofPoint = (name: string): Point['againstReference'] =>
      unlessEmpty(
        Object.fromEntries(
          ratios.checks
            .filter(({ point }) => point === name)
            .map(({ metric, ratio, interval, sliced }) => {
              const bridge = (bridges ? bridges.checks : []).find(
                (it) => it.point === name && it.metric === metric && isUsableRatio(it),
              );
              return [metric, { ratio, interval, sliced, bridge: bridge?.ratio }];
            }),
        ),
      );
    const hasRatios = ratios.checks.length > 0;
    const stays = !hasRatios && movedFrom !== undefined;
    const notes = [
      ...(stays
        ? [
            `The reference stays at ${movedFrom.slice(0, 12)}, since nothing could be timed against the new one.`,
          ]
        : []),
      ...missingNotes(record.points, ratios, 'There is no ratio against the reference'),
      ...(bridges && !stays
        ? missingNotes(record.points, bridges, 'The new reference was not timed against the old')
        : []),
      ...ratios.notes.map((note) => `Against the reference: ${note}`),
      ...(record.dirty
        ? [
            'The ratios against the reference are those of the commit, without your uncommitted changes.',
          ]
        : []),
    ];
    return {
      ...{ ...record, notes: [...record.notes, ...notes] },
      reference: stays ? { commit: movedFrom } : reference,
      verdict: record.verdict === 'pass' && !hasRatios ? 'inconclusive' : record.verdict,
      points: record.points.map((it) => ({ ...it, againstReference: ofPoint(pointKey(it)) })),
    };
  });
}
