// Keeps the rows of the latest time, as those of a whole series go by in any order.
import { InputError } from '../input-error.ts';
import type { RowStore } from '../tables/row-store.ts';
import { FILE, type Stamp } from './part.ts';
import { type StampColumns, compareStamps, stampWording } from './stamps.ts';

/** More values than this are not the times of frames. */
const MOST_FRAMES = 200_000;

export class LastFrame {
  first: Stamp | undefined;
  latest: Stamp = {};
  private readonly store: RowStore;
  private readonly columns: StampColumns;
  private readonly frames = new Map<string, { rows: number }>();
  private current: Stamp = {};
  private tally = { rows: 0 };
  private isKept = true;
  private isOrdered = true;

  constructor(store: RowStore, columns: StampColumns) {
    [this.store, this.columns] = [store, columns];
  }

  get frameCount(): number {
    return this.frames.size;
  }

  /** `announced` is the stamp that a comment gave, for rows that have none of their own. */
  add(row: Float64Array, announced: Stamp): void {
    const { columns, current } = this;
    const time = columns.time === undefined ? announced.time : row[columns.time];
    const step = columns.step === undefined ? announced.step : row[columns.step];
    if (!this.first || time !== current.time || step !== current.step) this.change({ time, step });
    this.tally.rows++;
    if (this.isKept) this.store.add(row);
  }

  /** Whether there is one frame, or all have the same number of particles and more than one. */
  isRegular(): boolean {
    const counts = [...this.frames.values()].map(({ rows }) => rows);
    return counts.length < 2 || counts.every((rows) => rows > 1 && rows === this.store.count);
  }

  /** Refuses a column that does not split the rows into frames. Returns what else there is to say. */
  check(path: string, label: string): string[] {
    if (this.isRegular()) return [];
    const counts = [...this.frames.values()].map(({ rows }) => rows);
    const [before = 0, last] = [counts.at(-2), this.store.count];
    if (
      !this.isOrdered ||
      counts.length >= MOST_FRAMES ||
      last === 1 ||
      last < before / 2 ||
      last > 2 * before
    )
      throw new InputError(
        `${path}: its ${label} does not split the rows into frames of about one size: the latest, at ${stampWording(this.latest)}, has ${last} of ${counts.reduce((sum, rows) => sum + rows)}. If the file is whole and is no series, add series: false.`,
      );
    return before === last
      ? []
      : [`The last frame of ${FILE} has ${last} particles, and the one before it has ${before}.`];
  }

  private change(stamp: Stamp): void {
    const order = this.first ? compareStamps(stamp, this.latest) : 1;
    if (order > 0) [this.latest, this.store.count] = [stamp, 0];
    if (order < 0) this.isOrdered = false;
    this.first ??= stamp;
    [this.current, this.isKept] = [stamp, order >= 0];
    if (this.frames.size >= MOST_FRAMES) return;
    const { step, time } = order === 0 ? this.latest : stamp;
    const key = `${step ?? ''} ${time ?? ''}`;
    this.tally = this.frames.get(key) ?? { rows: 0 };
    this.frames.set(key, this.tally);
  }
}
