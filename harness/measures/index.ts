import { chip } from './chip.ts';
import { collision } from './collision.ts';
import { conservation } from './conservation.ts';
import { crush } from './crush.ts';
import { debris } from './debris.ts';
import type { Measure, Metric } from './measure.ts';
import { riemann } from './riemann.ts';
import { standingWave } from './standing-wave.ts';
import { taylor } from './taylor.ts';

const MEASURES = {
  taylor,
  riemann,
  debris,
  chip,
  crush,
  collision,
  'standing-wave': standingWave,
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;
export const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];

/** Of every measure. A name means the same in all that have it. */
export const ALL_METRICS: Record<string, Metric> = Object.fromEntries(
  [conservation, ...Object.values(MEASURES)].flatMap(({ metrics }) => Object.entries(metrics)),
);

/** A case's measure alone, which takes no more than the final particles. */
export function ownMeasure(name: MeasureName | undefined): Measure {
  return name === undefined ? { ...conservation, values: () => ({}) } : MEASURES[name];
}

/** A case's measure, together with the figures that every case has. */
export function measureNamed(name: MeasureName | undefined): Measure {
  if (name === undefined) return conservation;
  const own: Measure = MEASURES[name];
  return {
    ...own,
    metrics: { ...own.metrics, ...conservation.metrics },
    values: (...state) => ({ ...own.values(...state), ...conservation.values(...state) }),
  };
}
