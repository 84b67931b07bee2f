// The order in which a rank goes through its points. Memory is the limit, so a point is prepared and
// summed at its nodes while it is still in the cache. Those that other ranks need are prepared first.
import type { Arena } from '../wasm/arena.ts';
import { ID_OF_POINT } from './owned-records.ts';
import * as at from './kernels/layout.ts';
import type { Placed } from './model.ts';
import type { Head } from './point-halo.ts';

/** With their supports, this many points fit in a core's own cache. */
const BATCH = 128;

/** Of the addresses of points. */
export type List = [address: number, count: number];

export interface Sweep {
  /** Own points whose supports reach other ranks. */
  outer: List;
  /** `all` runs through own and halo points in the order of their ids; `inner` has the other own ones. */
  batches: { inner: List; all: List }[];
}

/** `halo` is in the order of the ids. */
export function planSweep(
  arena: Arena,
  { address, records }: Placed,
  halo: readonly Head[],
): Sweep {
  const total = records.count + halo.length;
  const [all, inner, outer] = [total, records.count, records.count].map((count) =>
    arena.allocate(4 * count),
  ) as [number, number, number];
  arena.grow();
  const { u32 } = arena;
  const batches: Sweep['batches'] = [];
  let [own, inHalo, inners, outers] = [0, 0, 0, 0];
  for (let first = 0; first < total; first += BATCH) {
    const [end, firstInner] = [Math.min(first + BATCH, total), inners];
    for (let n = first; n < end; n++) {
      const head = halo[inHalo];
      if (head && (own === records.count || head.id < records.u32(own, ID_OF_POINT))) {
        u32[all / 4 + n] = head.address;
        inHalo++;
      } else {
        const slot =
          records.get(own, at.REACHES_OUT) === 0 ? inner / 4 + inners++ : outer / 4 + outers++;
        u32[all / 4 + n] = u32[slot] = address + own++ * at.POINT_BYTES;
      }
    }
    batches.push({
      inner: [inner + 4 * firstInner, inners - firstInner],
      all: [all + 4 * first, end - first],
    });
  }
  return { outer: [outer, outers], batches };
}

/** All own points. */
export function ownLists({ outer, batches }: Sweep): List[] {
  return [outer, ...batches.map(({ inner }) => inner)];
}
