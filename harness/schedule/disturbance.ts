// Which trials of a point count as timings: those from which other work did not take the cores.
import type { Pass, TrialResult } from '../model/trial-result.ts';

/** The share of its time that a trial may lose. One that times its blocks still has many good ones. */
const MOST_LOST = { whole: 0.1, inBlocks: 0.2 };
/** The system counts in hundredths of a second, so less than this cannot be told from nothing. */
const LEAST_SECONDS = 0.05;

type Observed = Pick<TrialResult, 'seconds' | 'lostSeconds' | 'process' | 'blockSeconds'>;

export interface TimedResults {
  results: TrialResult[];
  /** The undisturbed passes in windows. */
  passes?: Pass[];
  /** There were too few undisturbed trials, so that these are only the least disturbed. */
  isDisturbed: boolean;
  /** The times of the disturbed trials that are not among them. */
  setAside?: number[];
  /** They took turns with other trials, so their times are good for that ratio alone. */
  isSliced?: boolean;
  /** Beside sliced trials: those that ran alone, by which a bound on a time is judged. */
  wholeTurns?: TimedResults;
}

/**
 * Workers wait for the slowest, so what one loses may cost them all; but when each loses a little,
 * the losses overlap. The root of their number lies between those two.
 */
function lostShare({ seconds, process, lostSeconds = 0 }: Observed, workers: number): number {
  const whole = Math.max(seconds, process?.seconds ?? 0);
  return lostSeconds < LEAST_SECONDS ? 0 : lostSeconds / Math.sqrt(workers) / whole;
}

/** For timing under load on purpose. */
export function isDisturbanceIgnored(): boolean {
  return process.env.BENCH_IGNORE_DISTURBANCE === '1';
}

export function wasDisturbed(trial: Observed, workers: number): boolean {
  if (isDisturbanceIgnored()) return false;
  return lostShare(trial, workers) > MOST_LOST[trial.blockSeconds ? 'inBlocks' : 'whole'];
}

/** The undisturbed trials, filled up to `wanted` with the least disturbed. */
export function timedAmong(all: TrialResult[], workers: number, wanted: number): TimedResults {
  const clean = all.filter((it) => !wasDisturbed(it, workers));
  const least = all
    .filter((it) => !clean.includes(it))
    .sort((a, b) => lostShare(a, workers) - lostShare(b, workers));
  const kept = new Set([...clean, ...least.slice(0, Math.max(0, wanted - clean.length))]);
  const setAside = all.filter((it) => !kept.has(it)).map(({ seconds }) => seconds);
  return {
    results: all.filter((it) => kept.has(it)),
    isDisturbed: kept.size > clean.length,
    setAside: setAside.length > 0 ? setAside : undefined,
  };
}

/** How many disturbed trials of a point are tried again, before it is given up. */
export function retriesFor(repeats: number): number {
  return Math.max(2, repeats);
}
