import { type Box, product, vector } from '../problem.ts';
import type { Arena } from './arena.ts';
import * as at from './kernels/layout.ts';

/** Bodies far apart, or one stray node, must not make a grid much larger than what it holds. */
const CELLS_PER_RECORD = 8;

/** Makes room for kernels/linked-cells.ts to sort `count` records over `box`. Returns its address. */
export function allocateCellGrid(arena: Arena, box: Box, side: number, count: number): number {
  const lengths = vector((a) => Math.max(0, box.max[a] - box.min[a]));
  let cell = side;
  const cells = (): [number, number, number] => vector((a) => Math.floor(lengths[a] / cell) + 1);
  while (product(cells()) > CELLS_PER_RECORD * count + 1) cell *= 1.25;

  const space = arena.allocate(at.CELLS_HEADER_BYTES + 4 * (count + product(cells()) + 1));
  arena.grow();
  const last = cells().map((along) => along - 1);
  arena.f64.set(box.min, (space + at.CELLS_ORIGIN) / 8);
  arena.f64.set(
    vector(() => 1 / cell),
    (space + at.CELLS_PER_METRE) / 8,
  );
  arena.f64.set(last, (space + at.CELLS_LAST) / 8);
  return space;
}
