/** The powers of two below the usable cores, and the usable cores. */
export function defaultWorkers(usableCores: number): number[] {
  const counts: number[] = [];
  for (let count = 1; count < usableCores; count *= 2) counts.push(count);
  return [...counts, usableCores];
}
