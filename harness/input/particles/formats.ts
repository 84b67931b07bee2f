// Which kind of file holds the particles, by its first bytes.
import { extname } from 'node:path';
import { InputError } from '../input-error.ts';
import type { ParticleFormat } from '../tables/layout.ts';
import { Lines } from '../tables/lines.ts';
import { bytesAt, withFile } from '../tables/open-file.ts';

const HDF5_SIGNATURE = '\x89HDF\r\n\x1a\n';
/** HDF5's signature may follow a block of the user's own, as in MATLAB's files. */
const HDF5_OFFSETS = [0, 512, 1024, 2048];
const LINES_TO_SEE = 200;

const UNREADABLE: [RegExp, string][] = [
  [/^#!TDV/, 'it is a binary Tecplot file. Write it as ASCII'],
  [/^.\x8b/s, 'it is compressed with gzip. Unpack it first'],
  [/^PK[^ -~]{2}/, 'it is a zip archive or a workbook. Save the table as CSV'],
];

/** A file of no bytes is an empty table, whichever format was given. */
export function formatOf(path: string, given: ParticleFormat | undefined): ParticleFormat {
  return withFile(path, (file) => {
    if (file.size === 0) return 'csv';
    if (given) return given;
    const start = bytesAt(file, 0, 4096).toString('latin1');
    if (HDF5_OFFSETS.some((offset) => start.startsWith(HDF5_SIGNATURE, offset))) return 'hdf5';
    if (/<VTKFile\b|^.{0,3}\s*# *vtk DataFile/i.test(start)) return 'vtk';
    if (
      ['.vtu', '.vtp', '.pvtu', '.pvtp', '.pvd', '.vtk'].includes(extname(path)) &&
      /^\s*</.test(start)
    )
      return 'vtk';
    const cause = UNREADABLE.find(([signature]) => signature.test(start))?.[1];
    if (cause !== undefined) throw new InputError(`Cannot read ${path}: ${cause}.`);
    const lines = new Lines(file);
    while (lines.number < LINES_TO_SEE && lines.next()) {
      const text = lines.text();
      if (text.startsWith('ITEM: ')) return 'lammps';
      if (/^\s*(?:(?:title|filetype)\s*=.*\b)?variables\s*=/i.test(text)) return 'tecplot';
    }
    return 'csv';
  });
}
