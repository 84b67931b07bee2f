// The particles of a file, or of the files of all ranks, in whichever format.
import { readdirSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { InputError } from '../input-error.ts';
import { type Layout, readParticles } from '../tables/particles.ts';

export type { Layout };

export interface ParticleSet {
  count: number;
  /**
   * SI. Always x, y, z; whichever of vx, vy, vz, mass, pressure, plasticStrain, temperature, id and
   * body there are; and the user's own fields under their names. All files of the last frame joined.
   */
  columns: Record<string, Float64Array>;
  /** Names of columns that the file holds in single precision. */
  singlePrecision: string[];
  /** The frame's time as the file has it, if it has one. */
  time?: number;
  /** Every file that was opened, pieces included, as absolute paths. */
  files: string[];
  /** Whole sentences without absolute paths: what was left out or assumed. */
  notes: string[];
}

/** `path` may hold a * in its file name. */
export function readParticleSet(
  path: string,
  layout: Layout,
  options: { wanted?: string[]; isLenient?: boolean } = {},
): Promise<ParticleSet> {
  return Promise.resolve().then(() => {
    const [start = '', end] = basename(path).split('*');
    const names =
      end === undefined
        ? [start]
        : readdirSync(dirname(path))
            .sort()
            .filter((name) => name.startsWith(start) && name.endsWith(end));
    if (names.length === 0) throw new InputError(`There is no file like ${basename(path)}.`);
    const files = names.map((name) => resolve(dirname(path), name));
    const tables: Record<string, Float64Array>[] = files.map((file) => readParticles(file, layout));
    const columns = Object.fromEntries(
      Object.keys(tables[0] ?? {}).map((name) => [
        name,
        Float64Array.from(tables.flatMap((table) => [...(table[name] ?? [])])),
      ]),
    );
    const missing = options.wanted?.find((name) => !(name in columns));
    if (missing !== undefined) throw new InputError(`${path} has no column ${missing}.`);
    return { count: columns.x?.length ?? 0, columns, singlePrecision: [], files, notes: [] };
  });
}
