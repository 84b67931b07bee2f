// What the readers of all formats take and give.
import { basename } from 'node:path';
import { InputError } from '../input-error.ts';
import type { Layout } from '../tables/layout.ts';

export interface ReadOptions {
  /** Its fields will be compared, so a note names every column that is left out. */
  isCompared?: boolean;
  /** Further fields, looked for under their own names unless the layout maps them. Each must be there. */
  wanted?: string[];
  /** A mapped column that the file lacks is looked for under bench's own name, and else left out. */
  isLenient?: boolean;
  /** In a file without velocities, any column that is not read might hold them, and gets a note. */
  expectsVelocity?: boolean;
}

export type Request = Layout & ReadOptions;

/** The particles of one file, piece or zone, in SI. An empty part may lack any column. */
export interface Part {
  path: string;
  count: number;
  columns: Record<string, Float64Array>;
  singlePrecision: string[];
  /** Sentences in which FILE stands for the file's name, so that those of all ranks are one. */
  notes: string[];
}

export const FILE = '{file}';

/** When a frame was written. */
export interface Stamp {
  time?: number;
  step?: number;
}

/** The last frame of a file. Its particles are loaded only if no other file has a later one. */
export interface Frame extends Stamp {
  path: string;
  /** The stamp of the file's first frame, if it has several. */
  first?: Stamp;
  /** Other files that were opened for it. */
  pieces?: string[];
  load(): Part[];
}

export type FrameReader = (path: string, request: Request) => Frame;

export function emptyPart(path: string): Part {
  return { path, count: 0, columns: {}, singlePrecision: [], notes: [] };
}

/** Takes the columns out of the parts, so that each can be freed once it is copied. */
export function joinParts(all: readonly Part[]): Omit<Part, 'path'> {
  const parts = all.filter(({ count }) => count > 0);
  const count = parts.reduce((sum, part) => sum + part.count, 0);
  const names = [...new Set(parts.flatMap(({ columns }) => Object.keys(columns)))];
  const notes = all.flatMap((part) => part.notes);
  const columns = names.flatMap((name): [string, Float64Array][] => {
    const lacking = parts.find((part) => !(name in part.columns));
    if (lacking) {
      notes.push(
        `The field ${name} is left out, since not all of ${FILE} has it: it is missing in ${basename(lacking.path)}.`,
      );
      return [];
    }
    const only = parts.length === 1 ? parts[0]?.columns[name] : undefined;
    if (only) return [[name, only]];
    const joined = new Float64Array(count);
    let at = 0;
    for (const part of parts) {
      joined.set(part.columns[name] ?? [], at);
      part.columns[name] = joined.subarray(at, (at += part.count));
    }
    return [[name, joined]];
  });
  const singlePrecision = columns
    .map(([name]) => name)
    .filter((name) => parts.some((part) => part.singlePrecision.includes(name)));
  return {
    count,
    columns: Object.fromEntries(columns),
    singlePrecision,
    notes: [...new Set(notes)],
  };
}

/** Names the first particle that has NaN or an infinity, where there is no line to name. */
export function refuseNonFinite({ path, columns }: Part): void {
  for (const [name, values] of Object.entries(columns)) {
    for (let n = 0; n < values.length; n++) {
      if (Number.isFinite(values[n])) continue;
      const position = ['x', 'y', 'z'].map((axis) =>
        Number((columns[axis]?.[n] ?? 0).toPrecision(6)),
      );
      const id = columns.id ? ` (id ${columns.id[n] ?? NaN})` : '';
      throw new InputError(
        `${path}: ${name} is ${values[n] ?? NaN} for particle ${n + 1} of ${values.length}${id}, at (${position.join(', ')}) m.`,
      );
    }
  }
}
