// What a point runs on.

/** `ranks` and `threads` come together. They are absent where nobody has said which the workers are. */
export interface Resources {
  /** Ranks × threads. */
  workers: number;
  ranks?: number;
  /** Of each rank. */
  threads?: number;
  /** Absent where a launcher chooses the hosts. */
  nodes?: number;
}

export type Parallelism = 'ranks' | 'threads';

/** The powers of two below the usable cores, and the usable cores. */
export function defaultWorkers(usableCores: number): number[] {
  const counts: number[] = [];
  for (let count = 1; count < usableCores; count *= 2) counts.push(count);
  return [...counts, usableCores];
}

/** Reads "4", or "8x2" for eight ranks of two threads. Undefined for all else. */
export function parseResources(text: string): Resources | undefined {
  const parts = text.split(/[x×]/i).map((it) => (/^\s*\d+(e\d+)?\s*$/i.test(it) ? Number(it) : 0));
  const [first = 0, threads] = parts;
  if (parts.length > 2 || parts.includes(0)) return undefined;
  return threads === undefined
    ? { workers: first }
    : { workers: first * threads, ranks: first, threads };
}

/** Takes a plain number of workers for ranks or for threads. */
export function splitAs(parallelism: Parallelism, given: Resources): Resources {
  const { workers } = given;
  if (given.ranks !== undefined) return given;
  return parallelism === 'ranks'
    ? { workers, ranks: workers, threads: 1 }
    : { workers, ranks: 1, threads: workers };
}

/** "8x2", or "16" where the split is not known. */
export function resourcesText({ workers, ranks, threads }: Resources): string {
  return ranks === undefined ? String(workers) : `${ranks}x${threads ?? 1}`;
}

/** The fewest workers first, and among equals the fewest threads. The first of a series is its reference. */
export function bySize(a: Omit<Resources, 'ranks'>, b: Omit<Resources, 'ranks'>): number {
  return a.workers - b.workers || (a.threads ?? 1) - (b.threads ?? 1);
}
