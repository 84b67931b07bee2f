// A file that is read in pieces, since it may be larger than any string or buffer.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError, fileError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';

export interface OpenFile {
  path: string;
  size: number;
  /** Returns how many bytes there were, from `position` on, to fill `target` with. */
  readInto(target: Uint8Array, position: number): number;
}

export const CHUNK_BYTES = 2 ** 18;

/** Fewer bytes than `length` only at the end of the file. */
export function bytesAt(file: OpenFile, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, file.size - position)));
  return bytes.length === 0 ? bytes : bytes.subarray(0, file.readInto(bytes, position));
}

export function withFile<Result>(path: string, use: (file: OpenFile) => Result): Result {
  let descriptor: number;
  let size: number;
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is a device or a pipe');
    if (stats.size > LIMITS.streamed.bytes)
      throw new Error(`it is larger than ${LIMITS.streamed.bytes / 2 ** 30} GiB`);
    [descriptor, size] = [openSync(path, 'r'), stats.size];
  } catch (error) {
    throw fileError('read', path, error);
  }
  const readInto = (target: Uint8Array, position: number): number => {
    try {
      return readSync(descriptor, target, 0, target.length, position);
    } catch (error) {
      throw fileError('read', path, error);
    }
  };
  try {
    return use({ path, size, readInto });
  } finally {
    closeSync(descriptor);
  }
}

/** Text that is already in memory, under the name of its file. */
export function fileOfText(path: string, text: string): OpenFile {
  const bytes = Buffer.from(text.replaceAll('\0', ''));
  return {
    path,
    size: bytes.length,
    readInto: (target, position) => bytes.subarray(position).copy(target),
  };
}

/** `cause` is a sentence that follows the file and the line. */
export function errorAt(path: string, line: number, cause: string): InputError {
  return new InputError(`${path}:${line}: ${cause}`);
}
