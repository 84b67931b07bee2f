// Which runs of a point may be held against each other.
import { inputsDiffer } from '../../../reports/record/point-key.ts';
import type { Entry } from './load.ts';

const WORK = ['particles', 'elements', 'steps'] as const;
/** A run is held against this many earlier inputs at most, since they may change every night. */
const LOOK_BACK = 20;

/** The first count in which two runs differ, by more than the program says that its runs do. */
export function workDifference(
  { physics: before }: Entry,
  { physics: after }: Entry,
): (typeof WORK)[number] | undefined {
  if (before === after) return undefined;
  return WORK.find((count) => {
    const [a, b] = [before[count], after[count]];
    const stated = after.metrics?.[count]?.reproducibility;
    const relative = stated?.relative ?? after.reproducibility ?? 0;
    if (a == null || b == null) return false;
    return Math.abs(a - b) > Math.max(relative * a, stated?.absolute ?? 0);
  });
}

/** Each entry joins the latest group that it is like. The latest entry's group comes last. */
function groupsOf(entries: readonly Entry[], isLike: (a: Entry, b: Entry) => boolean): Entry[][] {
  const groups: Entry[][] = [];
  for (const entry of entries) {
    const n = groups.findLastIndex(
      (group, k) => k >= groups.length - LOOK_BACK && isLike(group.at(-1) ?? entry, entry),
    );
    const [group = []] = n < 0 ? [] : groups.splice(n, 1);
    group.push(entry);
    groups.push(group);
  }
  return groups;
}

/** The runs with physics, by their inputs. */
export function physicsGroups(entries: readonly Entry[]): Entry[][] {
  return groupsOf(
    entries.filter(({ status, physics }) => status === 'ok' && physics.physics),
    (a, b) => !inputsDiffer(a, b),
  );
}

/** One machine's timed runs that passed their own checks, by their inputs and their work. */
export function timingGroups(entries: readonly Entry[]): Entry[][] {
  return groupsOf(
    entries.filter(({ tracked, checks }) => tracked.length > 0 && checks.failed.length === 0),
    (a, b) => !inputsDiffer(a, b) && !workDifference(a, b),
  );
}

/** The groups that follow one another up to the latest. One that only interrupts another is dropped. */
export function successive(groups: readonly Entry[][]): Entry[][] {
  const kept: Entry[][] = [];
  let end = Infinity;
  for (const group of groups.toReversed()) {
    const earlier = group.filter(({ stored }) => stored.position < end);
    if (earlier[0] === undefined) continue;
    kept.unshift(earlier);
    end = earlier[0].stored.position;
  }
  return kept;
}

/** Whether both are known to have run the very same code. */
export function isSameCode({ stored: { run: a } }: Entry, { stored: { run: b } }: Entry): boolean {
  return a.commit !== null && a.commit === b.commit && !a.dirty && !b.dirty;
}
