// Named arrays of f64 in one file: a line of JSON with their names and their length, and then each
// array's bytes, little-endian. Pins hold such files, so the format stays.
import { closeSync, existsSync, fstatSync, openSync, readSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import * as z from 'zod';
import { fileError } from '../input/input-error.ts';
import type { Arrays } from '../model/fields.ts';
import { writeWhole } from './files.ts';
import { writeError } from './write-error.ts';

export const ARRAYS_FOLDER = '.arrays';
const HEADER_BYTES = 2 ** 16;
const headerSchema = z.object({
  format: z.literal(1),
  length: z.int(),
  names: z.array(z.string()),
});

function withFile<Result>(
  path: string,
  action: 'read' | 'write',
  use: (file: number) => Result,
): Result {
  try {
    const file = openSync(path, action === 'read' ? 'r' : 'w');
    try {
      return use(file);
    } finally {
      closeSync(file);
    }
  } catch (error) {
    throw action === 'write' ? writeError(path, error) : fileError(action, path, error);
  }
}

const bytesOf = (values: Float64Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

/** All must have one length. */
export function writeArrays(path: string, arrays: Record<string, Float64Array>): void {
  const [first] = Object.values(arrays);
  const header = { format: 1, length: first?.length ?? 0, names: Object.keys(arrays) };
  withFile(path, 'write', (file) => {
    writeFileSync(file, `${JSON.stringify(header)}\n`);
    for (const values of Object.values(arrays)) writeFileSync(file, bytesOf(values));
  });
}

/** Throws an InputError if the file is missing, cut or no such file. */
export function openArrays(path: string): Arrays {
  const { names, length, start } = withFile(path, 'read', (file) => {
    const head = Buffer.alloc(HEADER_BYTES);
    const end = head.subarray(0, readSync(file, head)).indexOf('\n') + 1;
    const header = headerSchema.safeParse(
      head[0] === 0x7b && JSON.parse(head.toString('utf8', 0, end)),
    ).data;
    if (!header || fstatSync(file).size !== end + 8 * header.length * header.names.length)
      throw new Error('it is damaged. In git it must be stored as a binary file');
    return { ...header, start: end };
  });
  const read = (name: string): Float64Array =>
    withFile(path, 'read', (file) => {
      const values = new Float64Array(length);
      const [bytes, offset] = [bytesOf(values), start + 8 * length * names.indexOf(name)];
      for (let done = 0; done < bytes.length;) {
        const got = readSync(file, bytes, done, bytes.length - done, offset + done);
        if (got === 0) throw new Error('it was cut short');
        done += got;
      }
      return values;
    });
  return { names, read };
}

/** With the full path of its file in a run's folder. One that is no longer there is left out. */
function locatedIn<Stored extends { file?: string }>(
  runFolder: string,
  stored: Stored | undefined,
): Stored | undefined {
  const file = stored?.file && resolve(runFolder, stored.file);
  const isOwn = file !== undefined && basename(dirname(file)) === ARRAYS_FOLDER && existsSync(file);
  return stored && { ...stored, file: isOwn ? file : undefined };
}

/** A point or a pin, with the files of its fields and curves located. */
export function withRunFiles<
  Own extends Partial<Record<'fields' | 'timeCurves', { file?: string }>>,
>(own: Own, runFolder: string): Own {
  return {
    ...own,
    fields: locatedIn(runFolder, own.fields),
    timeCurves: locatedIn(runFolder, own.timeCurves),
  };
}

/** Makes a trial's folder for such files. A store that is kept in git leaves it out. */
export function arraysFolderIn(trialFolder: string): string {
  const folder = join(trialFolder, ARRAYS_FOLDER);
  writeWhole(join(folder, '.gitignore'), '*\n');
  return folder;
}
