import type { Arena } from '../../wasm/arena.ts';
import { PARTICLE_BYTES } from '../kernels/layout.ts';
import { STRIDE, type Selection } from '../particles.ts';
import type { RecordStore } from './axis-exchange.ts';

const GROWTH = 1.5;
/** Spare room stops here, so that it never keeps a model from fitting in one memory. */
const MOST_WITH_SPARE = Math.floor((2.5 * 2 ** 30) / PARTICLE_BYTES);

/**
 * A rank's particles in one array: the real ones, then ghosts, then spare room. It is the last thing
 * in the arena but for the grids, so it grows in place, and the grids are then laid out again.
 */
export class ParticleStore implements RecordStore {
  readonly stride = STRIDE;
  /** Real particles and ghosts. */
  count = 0;
  real = 0;
  capacity = 0;
  /** The address past its spare room. */
  end: number;
  private readonly arena: Arena;
  private readonly start: number;
  private view: Float64Array = new Float64Array();

  constructor(arena: Arena) {
    this.arena = arena;
    this.start = this.end = arena.top;
  }

  get values(): Float64Array {
    return this.view;
  }

  /** Makes room for `wanted` particles if that can be had, and for `needed` in any case. */
  reserve(needed: number, wanted: number): void {
    const { arena, start } = this;
    this.capacity = Math.max(needed, Math.min(Math.ceil(wanted), MOST_WITH_SPARE));
    arena.top = start;
    arena.allocate(this.capacity * PARTICLE_BYTES);
    arena.grow();
    this.end = arena.top;
    this.view = arena.view(start, this.capacity * PARTICLE_BYTES);
  }

  append(records: Float64Array): void {
    const count = this.count + records.length / STRIDE;
    if (count > this.capacity) this.reserve(count, GROWTH * count);
    this.view.set(records, this.count * STRIDE);
    this.count = count;
  }

  /** Fills each gap with the last particle. All that remain are real. */
  remove(gone: Iterable<number>): void {
    for (const particle of Float64Array.from(gone).sort().reverse()) {
      this.count--;
      this.view.copyWithin(particle * STRIDE, this.count * STRIDE, (this.count + 1) * STRIDE);
    }
    this.real = this.count;
  }

  select(first: number, end: number): Selection {
    return { start: this.start + first * PARTICLE_BYTES, listed: false, count: end - first };
  }
}
