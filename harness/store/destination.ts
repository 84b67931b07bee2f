// Where what is written to a path ends up.
import { type Stats, fstatSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import type { StandardStream } from './write-all.ts';

const MAX_LINKS = 40;
const DESCRIPTOR = /^\/(?:dev|proc\/self)\/fd\/(\d+)$/;
const STREAM_NAMES = new Map([
  ['-', '1'],
  ['/dev/stdout', '1'],
  ['/dev/stderr', '2'],
]);

export type Destination =
  | { kind: 'stream'; stream: StandardStream }
  /** A device, a pipe or an open descriptor, which renaming a file onto would replace. */
  | { kind: 'device'; path: string }
  /** `path` is absolute, and has no symbolic link in it. */
  | { kind: 'file'; path: string; existing: Stats | undefined };

export function isSameFile(a: Stats, b: Stats | undefined): boolean {
  return a.dev === b?.dev && a.ino === b.ino;
}

/** As far as it exists. */
function realFolder(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch {
    const parent = dirname(folder);
    return parent === folder ? resolve(folder) : join(realFolder(parent), basename(folder));
  }
}

/** Follows symbolic links, also one to a file that is not there yet. */
export function destinationOf(path: string, linksLeft = MAX_LINKS): Destination {
  const descriptor = STREAM_NAMES.get(path) ?? DESCRIPTOR.exec(path)?.[1];
  if (descriptor === '1' || descriptor === '2')
    return { kind: 'stream', stream: descriptor === '1' ? 1 : 2 };
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error('it is a folder');
  if (descriptor !== undefined) return { kind: 'device', path };

  const folder = realFolder(dirname(path));
  if (linksLeft > 0 && lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    const target = readlinkSync(path);
    return destinationOf(isAbsolute(target) ? target : `${folder}/${target}`, linksLeft - 1);
  }
  if (existing?.isFile() === false) return { kind: 'device', path };
  // The shell has sent a stream to this very file.
  const stream = ([1, 2] as const).find((it) => isSameFile(fstatSync(it), existing));
  return stream
    ? { kind: 'stream', stream }
    : { kind: 'file', path: join(folder, basename(path)), existing };
}
