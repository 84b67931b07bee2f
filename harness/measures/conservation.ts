// The metrics that every case has.
import { boundsOf, enclosing } from '../../solvers/geometry/shapes.ts';
import { vector } from '../../solvers/problem.ts';
import type { Balance, Solution } from '../../solvers/solver.ts';
import type { Measure } from './measure.ts';
import { PLASTIC_FIELDS, PRESSURE, slices } from './slice.ts';
import { surfaces } from './surface.ts';

/** Stored energy counts this little in the scale of errors: just enough to hide its rounding. */
const STORED_SHARE = 1e-9;

/** What errors are relative to: the most kinetic energy that the material had. */
export function energyScale(
  history: readonly Pick<Balance, 'kineticEnergy' | 'internalEnergy'>[],
): number {
  const scales = history.map((it) => Math.max(it.kineticEnergy, STORED_SHARE * it.internalEnergy));
  return Math.max(...scales, Number.MIN_VALUE);
}

/** Each particle of the start must be there exactly once. */
function lostOrDoubled({ eachParticle, initial }: Solution): number {
  const seen = new Uint8Array(initial.particles);
  let [missing, extra] = [seen.length, 0];
  eachParticle(({ id }) => {
    if (seen[id] === 0) missing--;
    else extra++;
    seen[id] = 1;
  });
  return missing + extra;
}

function removedMass({ eachParticle }: Solution): number {
  let mass = 0;
  eachParticle((particle) => (mass += particle.removed ? particle.mass : 0));
  return mass;
}

export const conservation: Measure = {
  metrics: {
    mass: { unit: 'kg', isWork: true },
    kineticEnergy: { unit: 'J' },
    energyError: { unit: '', isBalanceTerm: true },
    momentumError: { unit: '', isBalanceTerm: true },
    particlesLostOrDoubled: { unit: '', isBalanceTerm: true },
    removedMass: { unit: 'kg', isBalanceTerm: true },
    removedFraction: { unit: '', isBalanceTerm: true },
    // Only where the method or the case has them.
    toolWork: { unit: 'J' },
    penaltyEnergy: { unit: 'J', isBalanceTerm: true },
    frictionEnergy: { unit: 'J', isBalanceTerm: true },
    removedEnergy: { unit: 'J', isBalanceTerm: true },
    hourglassEnergy: { unit: 'J', isBalanceTerm: true },
    hourglassShare: { unit: '', isBalanceTerm: true },
    penetration: { unit: 'm' },
    contactTime: { unit: 's' },
    selfContacts: { unit: '' },
  },

  values(solution) {
    const { history, contact } = solution;
    const [first, last] = [history[0], history.at(-1)];
    if (!first || !last) throw new Error('The solver gave no history.');
    const { toolWork, losses = {} } = last;
    const energy = Math.max(energyScale(history), toolWork ?? 0);
    const lost = Object.values(losses).reduce((sum, loss) => sum + loss, 0);
    const removed = removedMass(solution);
    const gained =
      last.kineticEnergy - first.kineticEnergy + (last.internalEnergy - first.internalEnergy);
    const drift = vector((a) => last.momentum[a] - first.momentum[a] - last.impulse[a]);
    return {
      mass: last.mass,
      kineticEnergy: last.kineticEnergy,
      energyError: Math.abs(gained + lost - last.work) / energy,
      momentumError: Math.hypot(...drift) / Math.sqrt(2 * first.mass) / Math.sqrt(energy),
      particlesLostOrDoubled: lostOrDoubled(solution),
      removedMass: removed,
      removedFraction: removed / first.mass,
      ...(toolWork !== undefined && { toolWork }),
      ...(losses.hourglass !== undefined && { hourglassShare: losses.hourglass / energy }),
      ...(contact && {
        penetration: contact.penetration,
        contactTime: contact.seconds,
        selfContacts: contact.selfContacts,
      }),
      ...Object.fromEntries(Object.entries(losses).map(([name, loss]) => [`${name}Energy`, loss])),
    };
  },

  pictures(solution, problem) {
    const { min, max } = enclosing(problem.bodies.map((body) => boundsOf(body, problem.walls)));
    const yields = problem.bodies.some(({ material }) => material.strength);
    const plane = { normal: 1, at: (min[1] + max[1]) / 2, up: 2 } as const;
    return [
      ...slices(solution, plane, yields ? PLASTIC_FIELDS : [PRESSURE]),
      ...surfaces(solution),
    ];
  },
};
