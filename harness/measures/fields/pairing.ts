// Which particle of one set is which of another: by id, or else by position. The order of the rows never matters.
import type { Arrays } from '../../model/fields.ts';
import { POSITION } from './names.ts';
import { NearestPoints } from './nearest.ts';

export interface Pairing {
  by: 'id' | 'position';
  /** For each actual particle, the index of its expected one. */
  partners: Uint32Array;
  /** Expected particles that no actual one stands for: how many, and the index of the first. */
  lost: { count: number; first: number };
  /** Actual particles that have no expected one, or share it with another. */
  extra: { count: number; first: number };
}

/** Returns the index of an id among `ids`, or -1. */
function idFinder(ids: Float64Array): (id: number) => number {
  const low = ids.reduce((least, id) => Math.min(least, id), Infinity);
  const span = ids.reduce((most, id) => Math.max(most, id), -Infinity) - low + 1;
  if (span <= 8 * ids.length && ids.every(Number.isInteger)) {
    const places = new Int32Array(span).fill(-1);
    ids.forEach((id, n) => (places[id - low] = n));
    return (id) => places[id - low] ?? -1;
  }
  const sorted = ids.toSorted();
  const rankOf = (id: number): number => {
    let [from, to] = [0, sorted.length];
    while (from < to) {
      const middle = (from + to) >>> 1;
      if ((sorted[middle] ?? NaN) < id) from = middle + 1;
      else to = middle;
    }
    return sorted[from] === id ? from : -1;
  };
  const places = new Int32Array(ids.length);
  ids.forEach((id, n) => (places[rankOf(id)] = n));
  return (id) => places[rankOf(id)] ?? -1;
}

/** The particles cell by cell of a coarse grid, so that one search finds the last one's branches in the cache. */
function orderByCells(positions: readonly Float64Array[]): Uint32Array {
  const side = 32;
  const cells = new Uint16Array(positions[0]?.length ?? 0);
  for (const values of positions) {
    let [low, high] = [Infinity, -Infinity];
    for (let n = 0; n < values.length; n++) {
      low = Math.min(low, values[n] ?? low);
      high = Math.max(high, values[n] ?? high);
    }
    const scale = (side - 0.5) / (high - low || 1);
    for (let n = 0; n < values.length; n++)
      cells[n] = side * (cells[n] ?? 0) + Math.floor(((values[n] ?? 0) - low) * scale);
  }
  const starts = new Uint32Array(side ** 3 + 1);
  for (const cell of cells) starts[cell + 1] = (starts[cell + 1] ?? 0) + 1;
  for (let n = 1; n < starts.length; n++) starts[n] = (starts[n] ?? 0) + (starts[n - 1] ?? 0);
  const order = new Uint32Array(cells.length);
  cells.forEach((cell, n) => {
    const place = starts[cell] ?? 0;
    order[place] = n;
    starts[cell] = place + 1;
  });
  return order;
}

type Finder = (particle: number, isTaken: Uint8Array) => number;

function finders(
  expected: Arrays,
  actual: Arrays,
  by: Pairing['by'],
): { find: Finder; counts: [number, number]; order?: Uint32Array } {
  if (by === 'id') {
    const [before, after] = [expected.read('id'), actual.read('id')];
    const indexOf = idFinder(before);
    return { find: (n) => indexOf(after[n] ?? NaN), counts: [before.length, after.length] };
  }
  const count = expected.read('x').length;
  const tree = new NearestPoints(count, (axis) => expected.read(POSITION[axis] ?? ''));
  const [x, y, z] = [actual.read('x'), actual.read('y'), actual.read('z')];
  return {
    find: (n, isTaken) => tree.nearest(x[n] ?? 0, y[n] ?? 0, z[n] ?? 0, isTaken),
    counts: [count, x.length],
    order: orderByCells([x, y, z]),
  };
}

export function pairParticles(expected: Arrays, actual: Arrays): Pairing {
  const by = [expected, actual].every(({ names }) => names.includes('id')) ? 'id' : 'position';
  const { find, counts, order } = finders(expected, actual, by);
  const [isTaken, partners] = [new Uint8Array(counts[0]), new Uint32Array(counts[1])];
  const extra = { count: 0, first: -1 };
  for (let turn = 0; turn < partners.length; turn++) {
    const n = order?.[turn] ?? turn;
    const partner = find(n, isTaken);
    if (isTaken[partner] === 0) isTaken[partner] = 1;
    else if (extra.count++ === 0) extra.first = n;
    partners[n] = Math.max(0, partner);
  }
  const lost = {
    count: isTaken.length - (partners.length - extra.count),
    first: isTaken.indexOf(0),
  };
  return { by, partners, lost, extra };
}
