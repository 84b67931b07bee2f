// Where in the body a field differs: the largest difference along each line of sight.
import { AXIS_NAMES } from '../../../solvers/problem.ts';
import type { Picture } from '../../model/picture.ts';
import { rounded } from '../slice.ts';

/** The picture has about this many squares at the most. */
const SQUARES = 2500;

/** It looks along the axis on which the body is thinnest. */
export function differencePicture(
  positions: readonly Float64Array[],
  values: ArrayLike<number>,
  about: Pick<Picture, 'quantity' | 'unit'>,
): Picture {
  const [along, ...shown] = positions
    .map((coordinates, axis) => {
      const low = coordinates.reduce((least, it) => Math.min(least, it), Infinity);
      const extent = coordinates.reduce((most, it) => Math.max(most, it), -Infinity) - low;
      return { name: AXIS_NAMES[axis] ?? '', coordinates, low, extent };
    })
    .sort((a, b) => a.extent - b.extent);
  const [across, up] = shown.sort((a, b) => a.name.localeCompare(b.name));
  if (!along || !across || !up) throw new Error('A position has three coordinates.');
  // No square is smaller than the distance between particles, in one, two or three dimensions.
  const [area, length] = [across.extent * up.extent, Math.max(across.extent, up.extent)];
  const apart = Math.max(
    Math.cbrt((area * along.extent) / values.length),
    Math.sqrt(area / values.length),
    length / values.length,
  );
  const square = Math.max(1.3 * apart, Math.sqrt(area / SQUARES), length / 200) || 1;
  const largest = new Map<number, number>();
  for (let n = 0; n < values.length; n++) {
    const column = Math.round(((across.coordinates[n] ?? 0) - across.low) / square);
    const key = 1000 * column + Math.round(((up.coordinates[n] ?? 0) - up.low) / square);
    if (!((largest.get(key) ?? -1) >= (values[n] ?? 0))) largest.set(key, values[n] ?? 0);
  }
  // The largest are drawn last, over their neighbours.
  const squares = [...largest].sort(([, a], [, b]) => a - b);
  return {
    ...{
      ...about,
      title: `seen along ${along.name}`,
      axes: [across.name, up.name],
      dot: rounded(square),
    },
    x: squares.map(([key]) =>
      Number((across.low + square * Math.floor(key / 1000)).toPrecision(6)),
    ),
    y: squares.map(([key]) => Number((up.low + square * (key % 1000)).toPrecision(6))),
    value: squares.map(([, value]) => rounded(value)),
  };
}
