import { worstOf } from '../../../reports/check-table.ts';
import type { RecordedCheck } from '../../../reports/record/schema.ts';
import { comparePhysics } from '../compare/physics.ts';
import type { Acknowledgement } from './acknowledgements.ts';
import type { Entry } from './load.ts';
import type { Found } from './performance-changes.ts';

/** Of a point whose physics keeps changing, only the latest changes are told. */
const MOST = 10;

function differenceOf(before: Entry, after: Entry): RecordedCheck | undefined {
  if (before.physics === after.physics) return undefined;
  const failed = comparePhysics({ case: '', solver: '' }, before.physics, after.physics).filter(
    ({ verdict }) => verdict === 'fail',
  );
  return failed.length > 0 ? worstOf(failed) : undefined;
}

/** Physics has no noise: any run that differs from the one before is a change. */
export function physicsChanges(
  all: readonly Entry[],
  acknowledged: readonly Acknowledgement[],
): Found[] {
  const entries = all.filter(({ physics, status }) => status === 'ok' && physics.physics);
  const latest = entries.at(-1);
  const found: Found[] = [];
  for (let n = entries.length - 1; n > 0 && found.length < MOST; n--) {
    const [before, after] = entries.slice(n - 1, n + 1);
    const difference = before && after && differenceOf(before, after);
    if (!difference || !latest) continue;
    const { metric, unit, expected, actual } = difference;
    const reason = acknowledged.find(
      ({ kind, run }) => kind === 'physics' && run === after.stored.run.id,
    )?.reason;
    // A change back to the physics from before the previous change is a repair.
    const older = entries.slice(0, n - 1).findLast((entry) => differenceOf(entry, before));
    const isRepair = older && !differenceOf(older, after);
    const state =
      reason !== undefined
        ? 'acknowledged'
        : !differenceOf(before, latest)
          ? 'undone'
          : isRepair
            ? 'better'
            : 'open';
    found.push({
      kind: 'physics',
      metric,
      unit,
      before: expected,
      after: actual,
      from: before.stored,
      to: after.stored,
      state,
      reason,
    });
  }
  return found;
}

/** A point that used to finish, and no longer does. */
export function breakdown(
  entries: readonly Entry[],
  acknowledged: readonly Acknowledgement[],
): Found[] {
  const last = entries.findLastIndex(({ status }) => status === 'ok');
  const [before, after] = [entries[last], entries[last + 1]];
  if (!before || !after) return [];
  const reason = acknowledged.find(
    ({ kind, run }) => kind === 'failure' && run === after.stored.run.id,
  )?.reason;
  const state = reason === undefined ? 'open' : 'acknowledged';
  return [
    {
      kind: 'failure',
      metric: after.status,
      before: null,
      after: null,
      from: before.stored,
      to: after.stored,
      state,
      reason,
    },
  ];
}
