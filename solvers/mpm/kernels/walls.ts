// Walls act on a row's sums before they are divided by the mass.
//
// A wall takes away the momentum that its mirror image would cancel, and then exerts the force that
// keeps the node from moving through it. Only that force reaches the particles, so only it is
// tallied. Each process tallies its own share of a node's mass, so shared nodes count once.
import { CONTACT_ABOVE, CONTACT_BELOW, FIXED, ROW_HIGH, ROW_LOW } from './layout';
import { SUM_FX, SUM_MASS, SUM_OWN_MASS, SUM_PX, WALL_AXIS, WALL_BYTES } from './layout';
import { WALL_HIGH, WALL_IMPULSE, WALL_KIND, WALL_LOW, WALL_WORK } from './layout';
import { wallCount, walls, workspace } from './globals';
import { nodeOf } from './rows';

function allowed(kind: i32, momentum: f64): f64 {
  if (kind === CONTACT_BELOW) return max(momentum, 0.0);
  if (kind === CONTACT_ABOVE) return min(momentum, 0.0);
  return 0.0;
}

function tally(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

function holdComponent(node: usize, axis: i32, kind: i32, kick: f64): void {
  const component = node + <usize>axis * 8;
  const before = allowed(kind, load<f64>(component, SUM_PX));
  store<f64>(component, before, SUM_PX);
  if (kick === 0.0) return;
  const mass = load<f64>(node, SUM_MASS);
  if (mass === 0.0) return;

  const free = before + load<f64>(component, SUM_FX) * kick;
  const after = allowed(kind, free);
  if (after === free) return;
  store<f64>(component, (after - before) / kick, SUM_FX);
  const impulse = (after - free) * (load<f64>(node, SUM_OWN_MASS) / mass);
  tally(workspace + WALL_IMPULSE + <usize>axis * 8, impulse);
  tally(workspace + WALL_WORK, (0.5 * impulse * (before + after)) / mass);
}

/** Applies every wall to row (i, j). With a `kick` of 0 the sums hold momentum alone. */
export function holdAtWalls(entry: usize, i: i32, j: i32, kick: f64): void {
  for (let w = 0; w < wallCount; w++) {
    const wall = walls + <usize>w * WALL_BYTES;
    const axis = load<i32>(wall, WALL_AXIS);
    const kind = load<i32>(wall, WALL_KIND);
    let low = load<i32>(entry, ROW_LOW);
    let high = load<i32>(entry, ROW_HIGH);
    if (axis === 2) {
      low = max(low, load<i32>(wall, WALL_LOW));
      high = min(high, load<i32>(wall, WALL_HIGH));
    } else {
      const index = axis === 0 ? i : j;
      if (index < load<i32>(wall, WALL_LOW) || index > load<i32>(wall, WALL_HIGH)) continue;
    }
    const firstAxis = kind === FIXED ? 0 : axis;
    const lastAxis = kind === FIXED ? 2 : axis;
    for (let k = low; k <= high; k++) {
      for (let a = firstAxis; a <= lastAxis; a++) holdComponent(nodeOf(entry, k), a, kind, kick);
    }
  }
}
