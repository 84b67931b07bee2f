import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import iconv from 'iconv-lite';
import { InputError, fileError } from './input-error.ts';

/** Text starts with ASCII or a byte-order mark, so a zero among the first bytes means UTF-16 or UTF-32. */
function wideEncodingOf(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4).toString('hex');
  if (/^(..000000|000000..|fffe0000|0000feff)/.test(start)) return 'utf-32';
  return /^(fffe|feff|..00|00..)/.test(start) ? 'utf-16' : undefined;
}

/**
 * What is not valid UTF-8 is taken for Windows-1252, whose µ, ° and ² are those of Latin-1. That goes
 * line by line, since several programs may have written to one log.
 */
export function decodeNarrowText(bytes: Buffer): string {
  if (isUtf8(bytes)) return iconv.decode(bytes, 'utf-8');
  return bytes.toString('latin1').replace(/[\x80-\xff].*/g, (rest) => {
    const part = Buffer.from(rest, 'latin1');
    return iconv.decode(part, isUtf8(part) ? 'utf-8' : 'windows-1252');
  });
}

export function decodeText(bytes: Buffer): string {
  const wide = wideEncodingOf(bytes);
  return wide === undefined ? decodeNarrowText(bytes) : iconv.decode(bytes, wide);
}

export function readBytes(path: string, maxBytes: number): Buffer {
  try {
    const stats = statSync(path);
    if (stats.isCharacterDevice()) throw new Error('it is a device');
    if (stats.size > maxBytes) throw new Error(`it is larger than ${maxBytes / 2 ** 20} MiB`);
    return readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** The text of a file however it was saved, with \n between its lines. */
export function readText(path: string, maxBytes: number): string {
  const text = decodeText(readBytes(path, maxBytes));
  if (text.includes('\0')) throw new InputError(`Cannot read ${path}: it is not a text file.`);
  return text.replace(/\r\n?/g, '\n');
}
