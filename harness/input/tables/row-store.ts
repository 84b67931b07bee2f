// Columns of numbers that grow by a row at a time.
import { LIMITS } from '../limits.ts';
import type { Lines } from './lines.ts';

const FIRST_CAPACITY = 1024;
const LARGEST_GUESS = 2 ** 24;

export class RowStore {
  /** Setting it to 0 starts over in the same memory. */
  count = 0;
  private capacity = 0;
  private arrays: Float64Array[];
  private readonly sources: readonly number[];
  private readonly lines: Lines;
  private readonly promised: number | undefined;

  /** `sources` are the places in a row of the values to keep. `promised` is the file's own count. */
  constructor(lines: Lines, sources: readonly number[], promised?: number) {
    [this.lines, this.sources, this.promised] = [lines, sources, promised];
    this.arrays = sources.map(() => new Float64Array(0));
  }

  add(row: Float64Array): void {
    if (this.count === this.capacity) this.grow();
    const { arrays, sources, count } = this;
    for (let n = 0; n < arrays.length; n++)
      (arrays[n] as Float64Array)[count] = row[sources[n] as number] as number;
    this.count++;
  }

  columns(): Float64Array[] {
    return this.arrays.map((array) => array.subarray(0, this.count));
  }

  /** Pages that are never written take no memory, so a generous guess costs less than copying. */
  private grow(): void {
    if (this.count >= LIMITS.streamed.rows)
      throw this.lines.error(`the table has more than ${LIMITS.streamed.rows} rows.`);
    const guess = Math.min(this.promised ?? 1.25 * this.lines.expectedCount(), LARGEST_GUESS);
    this.capacity = this.count === 0 ? FIRST_CAPACITY : Math.ceil(Math.max(2 * this.count, guess));
    this.arrays = this.arrays.map((array) => {
      const larger = new Float64Array(this.capacity);
      larger.set(array);
      return larger;
    });
  }
}
