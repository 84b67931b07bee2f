// Whole fields in one number each, so that a change anywhere in the material shows.
import type { Solution } from '../../solvers/solver.ts';
import type { Metric } from '../model/metric.ts';
import type { MetricValues } from './measure.ts';

export const NORMS: Record<string, Metric> = {
  x: { unit: 'm' },
  y: { unit: 'm' },
  z: { unit: 'm' },
  // The absolute tolerance is what rounding leaves in material that is at rest or in free flight.
  speed: { unit: 'm/s', reproducibility: { absolute: 1e-9 } },
  pressure: { unit: 'Pa', reproducibility: { absolute: 0.1 } },
  plasticStrain: { unit: '', reproducibility: { absolute: 1e-12 } },
  temperature: { unit: 'K' },
};

/** The root mean square of each field over the particles. */
export function normsOf({ eachParticle, particles }: Solution): MetricValues {
  const sums = new Float64Array(7);
  const add = (field: number, value: number): void => {
    sums[field] = (sums[field] ?? 0) + value * value;
  };
  eachParticle(({ position, velocity, pressure, plasticStrain, temperature }) => {
    for (let axis = 0; axis < 3; axis++) {
      add(axis, position[axis] ?? NaN);
      add(3, velocity[axis] ?? NaN);
    }
    add(4, pressure);
    add(5, plasticStrain);
    add(6, temperature);
  });
  return Object.fromEntries(
    Object.keys(NORMS).map((name, field) => [name, Math.sqrt((sums[field] ?? NaN) / particles)]),
  );
}
