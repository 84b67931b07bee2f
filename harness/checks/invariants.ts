import type { Expectation } from './check.ts';
import type { Observation } from './observation.ts';

const SUMS = 'Only rounding in sums over the particles can change it.';

/** What holds in every case. A baseline's `invariant` on the same metric takes the place of one. */
export function invariants(initialMass: number, program?: Observation['program']): Expectation[] {
  const kind = 'invariant';
  return [
    {
      metric: 'mass',
      kind,
      value: initialMass,
      relative: program ? 0.1 : 1e-11,
      source: 'Conservation of mass',
      why: program
        ? 'A program fills the bodies in its own way, so only a gross loss shows.'
        : SUMS,
    },
    {
      metric: 'particlesLostOrDoubled',
      kind,
      value: 0,
      absolute: 0,
      source: 'Every particle of the start is there once',
      why: 'A count is exact.',
    },
    {
      metric: 'momentumError',
      kind,
      value: 0,
      absolute: program?.reproducibility ?? 1e-9,
      source: 'Conservation of momentum, net of the walls',
      why: SUMS,
    },
    {
      metric: 'energyError',
      kind,
      value: 0,
      absolute: 0.05,
      source: 'Conservation of energy, net of the walls',
      why: 'An explicit step conserves energy only to its truncation error, large on a coarse grid.',
    },
  ];
}
