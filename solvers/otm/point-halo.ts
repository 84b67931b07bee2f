// The second halo: a rank gets a copy of the head of every point that has one of its nodes in its
// support, with that part of the support. Those supports also tell which nodes are really needed.
import * as node from '../nodes/kernels/layout.ts';
import type { Communicator } from '../parallel/communicator.ts';
import type { Link } from '../parallel/halo.ts';
import { ID_OF_POINT } from './owned-records.ts';
import * as at from './kernels/layout.ts';
import type { Model, Placed } from './model.ts';

export interface Head {
  id: number;
  address: number;
}

export interface Halos {
  nodeLinks: Link[];
  pointLinks: Link[];
  /** The halo points, in the order of their ids. */
  heads: Head[];
}

interface Outgoing {
  /** For each point: its id, its number of entries, and for each the node's id and N. */
  message: number[];
  points: number[];
  nodes: Set<number>;
}

const ascending = (addresses: Set<number>): number[] => [...addresses].sort((a, b) => a - b);

function describeReach({ arena }: Model, points: Placed, neighbours: number): Outgoing[] {
  const { u16, u32 } = arena;
  const bytes = new DataView(u32.buffer);
  const outgoing = Array.from({ length: neighbours }, (): Outgoing => ({
    message: [],
    points: [],
    nodes: new Set(),
  }));
  /** Where each message counts the entries of its last point. */
  const counters = outgoing.map(() => 0);
  const { records } = points;
  for (let n = 0; n < records.count; n++) {
    if (records.get(n, at.REACHES_OUT) === 0) continue;
    const point = points.address + n * at.POINT_BYTES;
    const end = records.u32(n, at.SUPPORT_END);
    for (let entry = records.u32(n, at.SUPPORT_START); entry < end; entry += at.ENTRY_BYTES) {
      const address = u32[(entry + at.ENTRY_NODE) >>> 2] ?? 0;
      const link = (u16[(address + node.LINK) >>> 1] ?? 0) - 1;
      const to = link < 0 ? undefined : outgoing[link];
      if (!to) continue;
      if (to.points[to.points.length - 1] !== point) {
        to.points.push(point);
        counters[link] = to.message.push(records.u32(n, ID_OF_POINT), 0) - 1;
      }
      const counter = counters[link] ?? 0;
      to.message[counter] = (to.message[counter] ?? 0) + 1;
      to.message.push(
        u32[(address + node.ID) >>> 2] ?? 0,
        bytes.getFloat64(entry + at.ENTRY_WEIGHT, true),
      );
      to.nodes.add(address);
    }
  }
  return outgoing;
}

/** Makes the heads and supports that a message describes. */
function createHaloPoints(
  { arena, kernels }: Model,
  nodes: Placed,
  message: Float64Array,
): { heads: Head[]; nodes: Set<number> } {
  const [heads, reached] = [[] as Head[], new Map<number, number>()];
  let count = 0;
  for (let read = 0; read < message.length; read += 2 + 2 * (message[read + 1] ?? 0)) count++;
  let address = arena.allocate(count * at.HEAD_BYTES);
  let entry = arena.allocate((message.length / 2 - count) * at.ENTRY_BYTES);
  arena.grow();
  const { u32 } = arena;
  const bytes = new DataView(u32.buffer);
  for (let read = 0; read < message.length; address += at.HEAD_BYTES) {
    heads.push({ id: message[read++] ?? 0, address });
    u32[(address + at.SUPPORT_START) >>> 2] = entry;
    for (let left = message[read++] ?? 0; left > 0; left--, entry += at.ENTRY_BYTES) {
      const id = message[read++] ?? 0;
      let found = reached.get(id);
      if (found === undefined) {
        found = kernels.findNode(nodes.address, nodes.records.count, id) >>> 0;
        reached.set(id, found);
      }
      u32[(entry + at.ENTRY_NODE) >>> 2] = found;
      bytes.setFloat64(entry + at.ENTRY_WEIGHT, message[read++] ?? NaN, true);
    }
    u32[(address + at.SUPPORT_END) >>> 2] = entry;
  }
  return { heads, nodes: new Set(reached.values()) };
}

export async function createPointHalo(
  communicator: Communicator,
  model: Model,
  { nodes, points }: Record<'nodes' | 'points', Placed>,
  neighbours: readonly number[],
): Promise<Halos> {
  const outgoing = describeReach(model, points, neighbours.length);
  const arrivals = await communicator.exchange(
    neighbours.map((rank, n) => ({ rank, values: Float64Array.from(outgoing[n]?.message ?? []) })),
  );
  const incoming = arrivals.map((message) => createHaloPoints(model, nodes, message));

  return {
    nodeLinks: neighbours.map((rank, n) => ({
      rank,
      sent: ascending(incoming[n]?.nodes ?? new Set()),
      received: ascending(outgoing[n]?.nodes ?? new Set()),
    })),
    pointLinks: neighbours.map((rank, n) => ({
      rank,
      sent: outgoing[n]?.points ?? [],
      received: incoming[n]?.heads.map(({ address }) => address) ?? [],
    })),
    heads: incoming.flatMap(({ heads }) => heads).sort((a, b) => a.id - b.id),
  };
}
