// When two trials take turns in slices, each is paused while the other runs. Times are seconds on the
// system's monotonic clock.

export type Pause = [start: number, end: number];

/** How much of the time from `start` to `end` lies in pauses, which are in order. */
export function pausedWithin(pauses: readonly Pause[], start: number, end: number): number {
  let [low, high] = [0, pauses.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((pauses[middle]?.[1] ?? Infinity) <= start) low = middle + 1;
    else high = middle;
  }
  let total = 0;
  for (let pause = pauses[low]; pause && pause[0] < end; pause = pauses[++low])
    total += Math.min(end, pause[1]) - Math.max(start, pause[0]);
  return total;
}
