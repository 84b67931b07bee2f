// Whether two lots of particles without a time are the same ones at two times, or different ones.
import type { Part } from './part.ts';

export type Lot = Pick<Part, 'count' | 'columns'>;

/** From the surest sign of two frames to the surest sign of two parts. */
export type Likeness =
  'same particles' | 'same region and count' | 'unclear' | 'apart' | 'other ids';

export const SERIES_ADVICE =
  'Add series: true if the last one counts, or series: false if all are to be joined.';
export const NAMES_A_PART =
  /(?<![a-z])(?:rank|proc(?:ess|essor)?|cpu|pe|thread|worker|piece|part|partition|(?:sub)?domain|block|body|material)(?![a-z])/i;

export function sharedIds(a: Float64Array, b: Float64Array): number {
  const [left, right] = [a.toSorted(), b.toSorted()];
  let shared = 0;
  for (let i = 0, j = 0; i < left.length && j < right.length;) {
    const gap = (left[i] ?? NaN) - (right[j] ?? NaN);
    if (gap === 0) shared++;
    if (!(gap > 0)) i++;
    if (!(gap < 0)) j++;
  }
  return shared;
}

function rangeOf(values: Float64Array | undefined): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values ?? [0]) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** The share of the shorter extent that both have, on the axis where it is least. */
function overlapOf(a: Lot, b: Lot): number {
  const shares = ['x', 'y', 'z'].map((axis) => {
    const [[aLow, aHigh], [bLow, bHigh]] = [rangeOf(a.columns[axis]), rangeOf(b.columns[axis])];
    const common = Math.min(aHigh, bHigh) - Math.max(aLow, bLow);
    const shorter = Math.min(aHigh - aLow, bHigh - bLow);
    return shorter > 0 ? common / shorter : Number(common >= 0);
  });
  return Math.min(...shares);
}

/** How many rows have the very same position in both. */
function unmoved({ columns: a, count }: Lot, { columns: b }: Lot): number {
  let same = 0;
  for (let n = 0; n < count; n++)
    if (a.x?.[n] === b.x?.[n] && a.y?.[n] === b.y?.[n] && a.z?.[n] === b.z?.[n]) same++;
  return same;
}

export function likenessOf(a: Lot, b: Lot): Likeness {
  if (a.columns.id && b.columns.id) {
    const share = sharedIds(a.columns.id, b.columns.id) / Math.max(a.count, b.count);
    if (share <= 0.5) return 'other ids';
    // Ranks that each number their own particles share ids too, but no region.
    return overlapOf(a, b) > 0 ? 'same particles' : 'unclear';
  }
  const overlap = overlapOf(a, b);
  if (a.count !== b.count) return overlap > 0.5 ? 'unclear' : 'apart';
  if (unmoved(a, b) > a.count / 10) return 'same particles';
  return overlap > 0.5 ? 'same region and count' : 'unclear';
}
