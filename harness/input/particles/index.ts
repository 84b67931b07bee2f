// The particles of a file, or of the files of all ranks, in whichever format.
import { basename, resolve } from 'node:path';
import { InputError } from '../input-error.ts';
import type { Layout, ParticleFormat } from '../tables/layout.ts';
import { openCsv } from './csv.ts';
import { formatOf } from './formats.ts';
import { loadHdf5Reader } from './hdf5.ts';
import { openLammps } from './lammps.ts';
import { FILE, type Frame, type FrameReader, type ReadOptions, joinParts } from './part.ts';
import { filesMatching, loadLastFrame } from './series.ts';
import { openTecplot } from './tecplot.ts';
import { openVtk } from './vtk/index.ts';

export type { Layout, ReadOptions };

/** A set's columns, with those that it always has. */
export type Columns = Partial<Record<string, Float64Array>> & Record<'x' | 'y' | 'z', Float64Array>;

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

const READERS: Record<ParticleFormat, FrameReader> = {
  csv: openCsv,
  tecplot: openTecplot,
  lammps: openLammps,
  vtk: openVtk,
  hdf5: (path) => {
    throw new InputError(
      `${path} is an HDF5 file, from which a body cannot be read. Write it as a table or as VTK.`,
    );
  },
};

function readWith(
  readers: typeof READERS,
  path: string,
  layout: Layout,
  options: ReadOptions,
): ParticleSet {
  const request = { ...layout, ...options };
  const paths = filesMatching(path);
  const open = (file: string): Frame => readers[formatOf(file, layout.format)](file, request);
  const { parts, time, pieces } = loadLastFrame(path, paths, open, layout.series);
  const { notes, ...joined } = joinParts(parts);
  if (joined.count === 0) throw new InputError(`${path} has no rows of data.`);
  return {
    ...joined,
    ...(time !== undefined && { time }),
    files: [...new Set([...paths, ...pieces].map((file) => resolve(file)))],
    notes: notes.map((note) => note.replaceAll(FILE, () => basename(path))),
  };
}

/** For every format but HDF5, whose library loads asynchronously. */
export function readParticleSetSync(
  path: string,
  layout: Layout,
  options: ReadOptions = {},
): ParticleSet {
  return readWith(READERS, path, layout, options);
}

/**
 * `path` may hold a * in its file name. NaN or infinity in a field is an InputError that names the
 * column and the line, or the particle and its position.
 */
export async function readParticleSet(
  path: string,
  layout: Layout,
  options: ReadOptions = {},
): Promise<ParticleSet> {
  const hdf5Path = filesMatching(path).find((file) => formatOf(file, layout.format) === 'hdf5');
  const readers =
    hdf5Path === undefined ? READERS : { ...READERS, hdf5: await loadHdf5Reader(hdf5Path) };
  return readWith(readers, path, layout, options);
}
