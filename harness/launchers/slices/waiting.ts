// Time that a trial spends asleep or waiting for a disk passes during the other's turn, unseen.
import type { SliceLog, Turn } from './slicer.ts';

/** Those of a trial whose timed part ended at `end`. */
export function turnsUntil({ turns }: SliceLog, end: number): Turn[] {
  return turns.filter((turn) => turn.end < end);
}

/** The share of the turns that ended in a wait, in the quietest stretch that is this `part` of them all. */
export function waitingShare(turns: readonly Turn[], part = 1): number {
  const width = Math.max(1, Math.floor(part * turns.length));
  let count = 0;
  const counts = turns.map(({ wasWaiting }, n) => {
    count += Number(wasWaiting) - Number(turns[n - width]?.wasWaiting ?? false);
    return count;
  });
  return counts.slice(width - 1).reduce((least, it) => Math.min(least, it), count) / width;
}

/** At the most, the waiting that passed unseen: each pause that followed a turn which ended in a wait. */
export function hiddenSeconds(turns: readonly Turn[]): number {
  return turns.reduce(
    (sum, { wasWaiting, end }, n) => sum + (wasWaiting ? (turns[n + 1]?.start ?? end) - end : 0),
    0,
  );
}
