import type { Group } from './group.ts';
import { type Meter, WAITING } from './meter.ts';

export interface Message {
  /** The rank at the other end. */
  rank: number;
  values: Float64Array;
}

/** How ranks, which share no memory, talk. Every rank makes every call, if only with no messages. */
export interface Communicator extends Group {
  /**
   * Sends one message to each of some neighbours, and returns what each of them sent back, in the
   * same order. What is returned is valid until the next call.
   */
  exchange(messages: readonly Message[]): Promise<Float64Array[]>;
  /** Every rank's values, one after the other. All give as many. */
  allGather(values: readonly number[]): Promise<Readonly<Float64Array>>;
}

/** The same communicator, with its time charged to `waiting` and its traffic counted. */
export function metered(inner: Communicator, meter: Meter): Communicator {
  return {
    rank: inner.rank,
    size: inner.size,
    allReduce: (values, reduction) => {
      meter.count('reductions', 1);
      return meter.during(WAITING, () => inner.allReduce(values, reduction));
    },
    allGather: (values) => {
      meter.count('reductions', 1);
      return meter.during(WAITING, () => inner.allGather(values));
    },
    exchange: (messages) => {
      meter.count('messages', messages.length);
      for (const { values } of messages) meter.count('bytes', values.byteLength);
      return meter.during(WAITING, () => inner.exchange(messages));
    },
  };
}
