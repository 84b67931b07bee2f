// The fields that particles have, and the columns that each is made of.
import type { Metric } from '../../model/metric.ts';

export const POSITION = ['x', 'y', 'z'];

/** In a physical case, the absolute tolerances are what rounding leaves in material at rest or in free flight. */
const FIELDS = new Map<string, Metric & { columns?: string[] }>([
  ['position', { unit: 'm', columns: POSITION }],
  ['velocity', { unit: 'm/s', columns: ['vx', 'vy', 'vz'], reproducibility: { absolute: 1e-9 } }],
  ['mass', { unit: 'kg' }],
  ['pressure', { unit: 'Pa', reproducibility: { absolute: 0.1 } }],
  ['plasticStrain', { unit: '', reproducibility: { absolute: 1e-12 } }],
  ['temperature', { unit: 'K' }],
]);

export function columnsOf(field: string): string[] {
  return FIELDS.get(field)?.columns ?? [field];
}

/** The vector of which a column is a component, or else the column itself. */
function fieldOf(column: string): string {
  return [...FIELDS].find(([, { columns }]) => columns?.includes(column))?.[0] ?? column;
}

/** Of a field or of one of its components. A field of the user's own has no unit. */
export function fieldMeaning(name: string): Metric {
  return FIELDS.get(fieldOf(name)) ?? { unit: '' };
}

/** The fields that these columns make up. Ids only tell which particle is which. */
export function fieldsIn(columns: readonly string[]): string[] {
  return [...new Set(columns.filter((name) => name !== 'id').map(fieldOf))];
}
