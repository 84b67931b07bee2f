import { randomBytes } from 'node:crypto';
import { accessSync, constants, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { fileError } from '../input/input-error.ts';

/** Writes a file whole or not at all, and makes its folder if need be. */
export function writeWhole(path: string, text: string | Buffer): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    // Renaming onto a device or a pipe, such as /dev/stdout, would replace it.
    const isSpecial = statSync(path, { throwIfNoEntry: false })?.isFile() === false;
    if (isSpecial) writeFileSync(path, text);
    else writeFileAtomic.sync(path, text);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Throws now what writing the file would throw after a long run. */
export function checkWritable(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) throw new Error('it is a folder');
    accessSync(stats ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** The formats for which a flag names a file, with that file. Throws if one cannot be written. */
export function writableCopies<Format extends string>(
  flags: Partial<Record<NoInfer<Format>, string>>,
  formats: readonly Format[],
): [Format, string][] {
  return formats.flatMap((format): [Format, string][] => {
    const path = flags[format];
    if (path === undefined) return [];
    checkWritable(path);
    return [[format, path]];
  });
}

/** Makes a folder of the store. Fails at once if that cannot be written, and not after the first trial. */
export function openFolder(store: string, name: string): string {
  const folder = join(store, name);
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw fileError(`store ${name} in`, store, error);
  }
  return folder;
}

/** Ids sort by time, and two that are made together still differ. */
export function newId(at: Date): string {
  return `${at.toISOString().replace(/[-:.]/g, '')}-${randomBytes(3).toString('hex')}`;
}
