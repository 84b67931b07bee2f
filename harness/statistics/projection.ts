// What a run on ranks would take with a core for each, from what each rank measurably did.
import type { Network } from '../../reports/record/schema.ts';

export const DEFAULT_NETWORK: Network = { latencySeconds: 2e-6, bytesPerSecond: 1e10 };

export interface RankWork {
  /** Computing and packing, without waiting. */
  seconds: number;
  messages: number;
  bytes: number;
}

export interface Projection {
  ranks: readonly RankWork[];
  reductions: number;
  /**
   * At least 1. Where the load moves between ranks, each step waits for another of them, and the run
   * takes this much longer than its busiest rank works.
   */
  drift: number;
}

/** The slowest rank's work and messages, and a tree of latencies for each all-reduce. */
export function projectSeconds({ ranks, reductions, drift }: Projection, network: Network): number {
  const { latencySeconds, bytesPerSecond } = network;
  const slowest = ranks.reduce(
    (most, { seconds, messages, bytes }) =>
      Math.max(most, drift * seconds + messages * latencySeconds + bytes / bytesPerSecond),
    0,
  );
  return slowest + reductions * Math.ceil(Math.log2(ranks.length)) * latencySeconds;
}
