import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import iconv from 'iconv-lite';
import { InputError, fileError } from './input-error.ts';

/**
 * Our files start with ASCII or a byte-order mark, so a zero among the first bytes means UTF-16 or
 * UTF-32. What is not valid UTF-8 is taken for Windows-1252, whose µ, ° and ² are those of Latin-1.
 */
function encodingOf(bytes: Buffer): string {
  const start = bytes.subarray(0, 4).toString('hex');
  if (/^(..000000|000000..|fffe0000|0000feff)/.test(start)) return 'utf-32';
  if (/^(fffe|feff|..00|00..)/.test(start)) return 'utf-16';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** The text of a file however it was saved, with \n between its lines. */
export function readText(path: string, maxBytes: number): string {
  let bytes: Buffer;
  try {
    const stats = statSync(path);
    if (stats.isCharacterDevice()) throw new Error('it is a device');
    if (stats.size > maxBytes) throw new Error(`it is larger than ${maxBytes / 2 ** 20} MiB`);
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
  const text = iconv.decode(bytes, encodingOf(bytes));
  if (text.includes('\0')) throw new InputError(`Cannot read ${path}: it is not a text file.`);
  return text.replace(/\r\n?/g, '\n');
}
