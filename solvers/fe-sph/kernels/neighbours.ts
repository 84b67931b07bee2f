// Each SPH particle's neighbours, in the order of their ids, and those of them that its kernel reaches.
import * as node from '../../nodes/kernels/layout';
import { mul, sub, total } from '../../wasm/kernels/lanes';
import { cellAlong, firstInCell, sortShortList } from '../../wasm/kernels/linked-cells';
import * as at from './layout';

export function isOwn(particle: usize): bool {
  return load<u16>(particle, node.LINK) === 0;
}

export function offsetZ(from: usize, to: usize, field: usize): f64 {
  return load<f64>(to + field) - load<f64>(from + field);
}

export function offsetXY(from: usize, to: usize, field: usize): v128 {
  return sub(v128.load(to + field), v128.load(from + field));
}

/** Lists the particles within `radius` as u32s from `list` on. Returns the end, or 0 past `limit`. */
function gatherNear(particle: usize, radius: f64, list: usize, limit: usize): usize {
  const x = load<f64>(particle, node.X);
  const y = load<f64>(particle, node.Y);
  const z = load<f64>(particle, node.Z);
  let end = list;
  for (let i = cellAlong(0, x - radius); i <= cellAlong(0, x + radius); i++) {
    for (let j = cellAlong(1, y - radius); j <= cellAlong(1, y + radius); j++) {
      const last = firstInCell(i, j, cellAlong(2, z + radius) + 1);
      for (let item = firstInCell(i, j, cellAlong(2, z - radius)); item < last; item += 4) {
        const other = <usize>load<u32>(item);
        const xy = offsetXY(particle, other, node.X);
        const dz = offsetZ(particle, other, node.Z);
        if (other === particle || total(mul(xy, xy)) + dz * dz >= radius * radius) continue;
        if (list + (end - list + 4) * (at.NEIGHBOUR_BYTES / 4) > limit) return 0;
        store<u32>(end, other);
        end += 4;
      }
    }
  }
  return end;
}

/** After `sortIntoCells`. The lists go from `lists` on. Returns their end, or 0 if that is past `limit`. */
export function findNeighbours(
  particles: usize,
  count: usize,
  radius: f64,
  lists: usize,
  limit: usize,
): usize {
  let list = lists;
  for (
    let particle = particles;
    particle < particles + count * at.PARTICLE_BYTES;
    particle += at.PARTICLE_BYTES
  ) {
    const end = isOwn(particle) ? gatherNear(particle, radius, list, limit) : list;
    if (end === 0) return 0;
    sortShortList(list, end);
    const found = (end - list) / 4;
    for (let n = found; n > 0; n--)
      store<u32>(list + (n - 1) * at.NEIGHBOUR_BYTES, load<u32>(list + (n - 1) * 4));
    store<u32>(particle, list, at.FIRST_NEIGHBOUR);
    store<u32>(particle, (list += found * at.NEIGHBOUR_BYTES), at.END_OF_NEIGHBOURS);
  }
  return list;
}

/** Lists the neighbours within `support`, each with its squared distance where its slope will be. */
export function findSupporters(particle: usize, support: f64): void {
  const end = <usize>load<u32>(particle, at.END_OF_NEIGHBOURS);
  let kept = <usize>load<u32>(particle, at.FIRST_NEIGHBOUR);
  for (let item = kept; item < end; item += at.NEIGHBOUR_BYTES) {
    const other = <usize>load<u32>(item, at.NEIGHBOUR);
    const xy = offsetXY(particle, other, node.X);
    const z = offsetZ(particle, other, node.Z);
    const squared = total(mul(xy, xy)) + z * z;
    if (squared >= support * support) continue;
    store<u32>(kept, other, at.SUPPORTER);
    store<f64>(kept, squared, at.SUPPORTER_SLOPE);
    kept += at.NEIGHBOUR_BYTES;
  }
  store<u32>(particle, kept, at.END_OF_SUPPORT);
}
