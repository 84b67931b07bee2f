// Node records, as TypeScript makes and sums them.
import type { Vector } from '../problem.ts';
import type { RecordArray } from '../records.ts';
import type { Balance } from '../solver.ts';
import { Total } from '../total.ts';
import * as at from './kernels/layout.ts';

export function velocityOf(nodes: RecordArray, n: number): Vector {
  return [nodes.get(n, at.VX), nodes.get(n, at.VY), nodes.get(n, at.VZ)];
}

export function setVelocity(nodes: RecordArray, n: number, [x, y, z]: Vector): void {
  nodes.set(n, at.VX, x);
  nodes.set(n, at.VY, y);
  nodes.set(n, at.VZ, z);
}

export function ownNodes(nodes: RecordArray): number[] {
  return nodes.where((n) => nodes.u16(n, at.LINK) === 0);
}

/** Of a rank's own nodes. */
export function nodeTotals(
  nodes: RecordArray,
): Record<'mass' | 'px' | 'py' | 'pz' | 'kinetic', number> {
  const [mass, px, py, pz, kinetic] = [
    new Total(),
    new Total(),
    new Total(),
    new Total(),
    new Total(),
  ];
  for (const n of ownNodes(nodes)) {
    const [m, [x, y, z]] = [nodes.get(n, at.MASS), velocityOf(nodes, n)];
    mass.add(m);
    px.add(m * x);
    py.add(m * y);
    pz.add(m * z);
    kinetic.add(0.5 * m * (x * x + y * y + z * z));
  }
  return { mass: mass.value, px: px.value, py: py.value, pz: pz.value, kinetic: kinetic.value };
}

/** From the sums over all ranks of `nodeTotals`, the constraints' tallies and the internal energy. */
export function balanceOf(
  sums: Record<
    keyof ReturnType<typeof nodeTotals> | 'internal' | 'ix' | 'iy' | 'iz' | 'work',
    number
  >,
): Omit<Balance, 'step' | 'time'> {
  return {
    mass: sums.mass,
    momentum: [sums.px, sums.py, sums.pz],
    kineticEnergy: sums.kinetic,
    internalEnergy: sums.internal,
    impulse: [sums.ix, sums.iy, sums.iz],
    work: sums.work,
  };
}
