// The records of the kernels that several methods use. wasm/record-layout.ts explains the lists.
import { F64_BYTES, RecordLayout } from '../record-layout.ts';

/** A 3 × 3 matrix. matrix.ts gives the order of its entries. */
export const MATRIX_ENTRIES = 9;
export const MATRIX_BYTES = MATRIX_ENTRIES * F64_BYTES;

// The header of a grid of linked cells. Each field has a value for x, y and z.
export const cellGridLayout = new RecordLayout('grid of linked cells');
export const CELLS_ORIGIN = cellGridLayout.f64(3);
export const CELLS_PER_METRE = cellGridLayout.f64(3);
export const CELLS_LAST = cellGridLayout.f64(3); // the index of the last cell
export const CELLS_HEADER_BYTES = cellGridLayout.end();
