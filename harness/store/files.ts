import { randomBytes } from 'node:crypto';
import {
  type Stats,
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from '../input/input-error.ts';
import { destinationOf } from './destination.ts';
import { codeOf, hasReaderLeft } from './system-errors.ts';
import { printWhole, writeAll } from './write-all.ts';
import { WriteError, writeError } from './write-error.ts';

/** What a file system answers that has no owners, modes or flushing, or keeps them from this user. */
const UNSUPPORTED = ['EPERM', 'EINVAL', 'ENOSYS', 'ENOTSUP'];

function whereSupported(act: () => void): void {
  try {
    act();
  } catch (error) {
    if (!UNSUPPORTED.includes(codeOf(error))) throw error;
  }
}

function withOpenFile(path: string, flags: string, use: (file: number) => void): void {
  const file = openSync(path, flags);
  try {
    use(file);
  } finally {
    closeSync(file);
  }
}

function replaceFile(path: string, content: string | Buffer, existing: Stats | undefined): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.bench-${randomBytes(6).toString('hex')}.tmp`);
  try {
    withOpenFile(draft, 'wx', (file) => {
      if (existing) {
        whereSupported(() => {
          fchownSync(file, existing.uid, existing.gid);
        });
        whereSupported(() => {
          fchmodSync(file, existing.mode);
        });
      }
      writeAll(file, content);
      // A network file system may not say before this that it is full.
      whereSupported(() => {
        fsyncSync(file);
      });
    });
    renameSync(draft, path);
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
}

/**
 * Writes a file whole, or throws a WriteError and leaves the old one as it was. It makes the folder if
 * need be, and keeps the old file's mode and the symbolic links to it. "-" is standard output.
 */
export function writeWhole(path: string, text: string | Buffer): void {
  try {
    const to = destinationOf(path);
    if (to.kind === 'stream') printWhole(text, to.stream);
    else if (to.kind === 'file') replaceFile(to.path, text, to.existing);
    else
      withOpenFile(to.path, 'a', (file) => {
        writeAll(file, text);
      });
  } catch (error) {
    if (!hasReaderLeft(error)) throw error instanceof WriteError ? error : writeError(path, error);
  }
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
