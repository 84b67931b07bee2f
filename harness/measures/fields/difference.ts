// How one field differs between two sets of particles that have been paired.
import type { Arrays } from '../../model/fields.ts';
import { columnsOf } from './names.ts';

export interface FieldDifference {
  /** For each actual particle, the magnitude of its difference, less what the files' last digits explain. */
  each: Float64Array;
  /** The largest of them, and their root mean square. */
  norms: { max: number; l2: number };
  /** The same two norms of the expected field. */
  scales: { max: number; l2: number };
  /** The index of the actual particle that differs most. */
  worst: number;
}

export function fieldDifference(
  field: string,
  [expected, actual]: [Arrays, Arrays],
  partners: Uint32Array,
  resolution: number,
): FieldDifference {
  const count = partners.length;
  const [each, sizes] = [new Float64Array(count), new Float64Array(count)];
  for (const column of columnsOf(field)) {
    const [before, after] = [expected.read(column), actual.read(column)];
    for (let n = 0; n < count; n++) {
      const value = before[partners[n] ?? 0] ?? NaN;
      const off = Math.max(
        0,
        Math.abs((after[n] ?? NaN) - value) - 1.001 * resolution * Math.abs(value),
      );
      each[n] = (each[n] ?? 0) + off * off;
      sizes[n] = (sizes[n] ?? 0) + value * value;
    }
  }
  const normsOf = (squares: Float64Array): { max: number; l2: number } => ({
    max: Math.sqrt(squares.reduce((most, it) => Math.max(most, it), 0)),
    l2: Math.sqrt(squares.reduce((sum, it) => sum + it, 0) / count),
  });
  const [norms, scales] = [normsOf(each), normsOf(sizes)];
  each.forEach((square, n) => (each[n] = Math.sqrt(square)));
  return { each, norms, scales, worst: Math.max(0, each.indexOf(norms.max)) };
}
