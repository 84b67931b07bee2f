import { fstatSync, writeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { writeError } from './write-error.ts';

export const STANDARD_STREAMS = { 1: 'standard output', 2: 'standard error' } as const;
export type StandardStream = keyof typeof STANDARD_STREAMS;

/** On a nearly full disk a write takes what fits and reports no error. Only the next one fails. */
export function writeAll(descriptor: number, content: string | Uint8Array): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  for (let done = 0; done < bytes.length;)
    done += writeSync(descriptor, bytes, done, Math.min(bytes.length - done, 2 ** 30));
}

/** Node writes to a file or a device once, and drops what did not fit. For pipes and terminals it waits. */
export function mayBeCut(stream: StandardStream): boolean {
  const stats = fstatSync(stream);
  return !stats.isFIFO() && !stats.isSocket() && !isatty(stream);
}

/** Throws a WriteError at once if the stream is a file that cannot take it all. */
export function printWhole(content: string | Uint8Array, stream: StandardStream = 1): void {
  try {
    if (mayBeCut(stream)) writeAll(stream, content);
    else (stream === 1 ? process.stdout : process.stderr).write(content);
  } catch (error) {
    throw writeError(STANDARD_STREAMS[stream], error);
  }
}
