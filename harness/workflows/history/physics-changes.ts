// Changes of one point's physics from run to run, on whichever machines those were made.
import { worstOf } from '../../../reports/check-table.ts';
import type { Change } from '../../../reports/history/history.ts';
import type { RecordedCheck } from '../../../reports/record/schema.ts';
import { RELATIVE } from '../../checks/tolerance.ts';
import { comparePhysics } from '../compare/physics.ts';
import { WIDENED } from '../compare/widened-tolerances.ts';
import { type PlacedAcknowledgement, openUnless } from './acknowledgements.ts';
import { isSameCode, workDifference } from './comparable-runs.ts';
import type { Entry } from './load.ts';
import type { Found } from './performance-changes.ts';

/** Of a point whose physics keeps changing, only the latest changes are told. */
const MOST = 10;
/** Up to this relative difference, another processor's or library's rounding may be the cause. */
const ROUNDING = 1e-6;

type Difference = Pick<Change, 'metric' | 'unit' | 'of' | 'before' | 'after'> & {
  isSmall: boolean;
};

/** The check of a field or a curve has only the size of the difference, and what was allowed of it. */
function mayBeRounding({ of, actual, expected, tolerance }: RecordedCheck): boolean {
  return of === undefined
    ? Math.abs((actual ?? NaN) / (expected ?? NaN) - 1) <= ROUNDING
    : (actual ?? NaN) <= ((tolerance ?? 0) * ROUNDING) / RELATIVE;
}

function differenceOf(before: Entry, after: Entry): Difference | undefined {
  if (before.physics === after.physics) return undefined;
  const failed = comparePhysics({ case: '', solver: '' }, before.physics, after.physics).filter(
    ({ verdict, reason }) => verdict === 'fail' || reason === WIDENED,
  );
  const count = workDifference(before, after);
  if (failed.length > 0) {
    const { metric, unit, expected, actual, of } = worstOf(failed);
    const isSmall = failed.every(mayBeRounding);
    return { metric, unit, of, before: expected, after: actual, isSmall: isSmall && !count };
  }
  if (!count) return undefined;
  const counts = { before: before.physics[count] ?? null, after: after.physics[count] ?? null };
  return { metric: count, ...counts, isSmall: false };
}

const machineOf = ({ stored }: Entry): string => stored.run.machine;
const isSound = ({ checks }: Entry): boolean => checks.failed.length === 0;

/** A pair of successive runs that differ. `n` is the index of `after` in `entries`. */
interface Pair {
  entries: readonly Entry[];
  n: number;
  before: Entry;
  after: Entry;
}

/** Between two machines, their other runs tell whether it is they that differ, and not the code. */
function stateAcrossMachines(
  { entries, n, before, after }: Pair,
  isSmall: boolean,
): Change['state'] | undefined {
  if (machineOf(before) === machineOf(after)) return undefined;
  if (isSameCode(before, after)) return isSmall ? 'machine' : 'unconfirmed';
  if (!isSmall) return undefined;
  const earlier = entries.findLast((it, k) => k < n && machineOf(it) === machineOf(after));
  const later = entries.find((it, k) => k > n && machineOf(it) === machineOf(before));
  if ((earlier && !differenceOf(earlier, after)) || (later && !differenceOf(before, later)))
    return 'machine';
  const onceAgreed =
    (earlier && !differenceOf(earlier, before)) || (later && !differenceOf(after, later));
  return onceAgreed ? undefined : 'unconfirmed';
}

function isUndone({ entries, before, after }: Pair): boolean {
  const latest = entries.at(-1) ?? after;
  const own = entries.findLast((it) => machineOf(it) === machineOf(after)) ?? after;
  // Another machine does not undo what this one still shows with the same code.
  return !differenceOf(before, own) || (!differenceOf(before, latest) && !isSameCode(own, latest));
}

/** A change back to the physics from before the previous change, or to the first that passes its checks. */
function isRepair({ entries, n, before, after }: Pair): boolean {
  if (entries.findIndex(isSound) === n) return true;
  const older = entries.findLast((entry, k) => k < n - 1 && differenceOf(entry, before));
  return older !== undefined && !differenceOf(older, after);
}

/** Physics has no noise: any run that differs from the one before is a change. */
export function physicsChanges(
  entries: readonly Entry[],
  marks: readonly PlacedAcknowledgement[],
): Found[] {
  const [standing, over]: [Found[], Found[]] = [[], []];
  let end = (entries.at(-1)?.stored.position ?? 0) + 1;
  for (let n = entries.length - 1; n > 0 && standing.length < MOST; n--) {
    const [before, after] = [entries[n - 1], entries[n]];
    const difference = before && after && differenceOf(before, after);
    if (!difference) continue;
    const { isSmall, ...values } = difference;
    const pair = { entries, n, before, after };
    // A run that is filled in later can move a change to before the run that was acknowledged.
    const mark = marks.find(
      ({ kind, position }) =>
        kind === 'physics' && position > before.stored.position && position < end,
    );
    const across = stateAcrossMachines(pair, isSmall);
    if (across !== 'machine') end = before.stored.position + 1;
    const state =
      across === 'machine'
        ? across
        : isUndone(pair)
          ? 'undone'
          : isRepair(pair)
            ? 'better'
            : (across ?? 'open');
    const outcome = openUnless(state === 'machine' ? undefined : mark, state);
    const list = state === 'open' || outcome.state === 'acknowledged' ? standing : over;
    if (list.length < MOST || state === 'unconfirmed')
      list.push({ kind: 'physics', ...values, from: before.stored, to: after.stored, ...outcome });
  }
  return [...standing, ...over];
}
