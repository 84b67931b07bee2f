import { setImmediate } from 'node:timers/promises';
import type { Communicator, Message } from '../communicator.ts';
import type { Reduction } from '../group.ts';
import type { Mpi } from './library.ts';

const TAG = 0;
/** MPI's calls block, so the event loop gets a turn this often, to write output and see signals. */
const YIELD_INTERVAL_MS = 250;

/** This process, as one rank of an MPI job. */
export class MpiCommunicator implements Communicator {
  readonly rank: number;
  readonly size: number;
  private readonly mpi: Mpi;
  // Large enough for the status and the request of any MPI.
  private readonly status = new Float64Array(16);
  private readonly requests: Float64Array[] = [];
  private readonly integer = new Int32Array(1);
  private readonly inboxes: Float64Array[] = [];
  private lastYield = 0;

  constructor(mpi: Mpi) {
    this.mpi = mpi;
    mpi.init(null, null);
    mpi.rank(mpi.world, this.integer);
    this.rank = this.integer[0] ?? 0;
    mpi.size(mpi.world, this.integer);
    this.size = this.integer[0] ?? 0;
  }

  async allReduce(values: readonly number[], reduction: Reduction): Promise<number[]> {
    const { mpi } = this;
    const totals = new Float64Array(values.length);
    mpi.allreduce(
      Float64Array.from(values),
      totals,
      values.length,
      mpi.double,
      mpi[reduction],
      mpi.world,
    );
    if (performance.now() > this.lastYield + YIELD_INTERVAL_MS) {
      await setImmediate();
      this.lastYield = performance.now();
    }
    return [...totals];
  }

  allGather(values: readonly number[]): Promise<Float64Array> {
    const { mpi } = this;
    const { length } = values;
    const all = new Float64Array(this.size * length);
    mpi.allgather(
      Float64Array.from(values),
      length,
      mpi.double,
      all,
      length,
      mpi.double,
      mpi.world,
    );
    return Promise.resolve(all);
  }

  exchange(messages: readonly Message[]): Promise<Float64Array[]> {
    const requests = messages.map((message, n) => this.start(message, n));
    const received = messages.map(({ rank }, n) =>
      this.receive(rank, (count) => {
        let inbox = this.inboxes[n];
        if (!inbox || inbox.length < count) inbox = this.inboxes[n] = new Float64Array(2 * count);
        return inbox.subarray(0, count);
      }),
    );
    for (const request of requests) this.mpi.wait(request, this.status);
    return Promise.resolve(received);
  }

  /** Rank 0's text, on every rank. */
  broadcast(text = ''): string {
    const { mpi } = this;
    const length = Float64Array.of(Buffer.byteLength(text));
    mpi.bcast(length, 1, mpi.double, 0, mpi.world);
    const bytes = this.rank === 0 ? Buffer.from(text) : Buffer.alloc(length[0] ?? 0);
    mpi.bcast(bytes, bytes.length, mpi.byte, 0, mpi.world);
    return bytes.toString();
  }

  /** On rank 0, every rank's values; elsewhere, none. */
  gather(values: Float64Array): Float64Array[] {
    if (this.rank > 0) {
      this.mpi.wait(this.start({ rank: 0, values }, 0), this.status);
      return [];
    }
    return Array.from({ length: this.size }, (_, rank) =>
      rank === 0 ? values : this.receive(rank, (count) => new Float64Array(count)),
    );
  }

  /** As `gather`, for plain data. */
  gatherJson<Value>(value: Value): Value[] {
    const bytes = Buffer.from(JSON.stringify(value));
    const padded = new Float64Array(Math.ceil(bytes.length / 8));
    Buffer.from(padded.buffer).fill(' ').set(bytes);
    return this.gather(padded).map(
      ({ buffer }) => JSON.parse(Buffer.from(buffer).toString()) as Value,
    );
  }

  close(): void {
    this.mpi.finalize();
  }

  private start({ rank, values }: Message, slot: number): Float64Array {
    const { mpi } = this;
    const request = (this.requests[slot] ??= new Float64Array(2));
    mpi.isend(values, values.length, mpi.double, rank, TAG, mpi.world, request);
    return request;
  }

  private receive(rank: number, room: (count: number) => Float64Array): Float64Array {
    const { mpi, status, integer } = this;
    mpi.probe(rank, TAG, mpi.world, status);
    mpi.getCount(status, mpi.double, integer);
    const values = room(integer[0] ?? 0);
    mpi.recv(values, values.length, mpi.double, rank, TAG, mpi.world, status);
    return values;
  }
}
