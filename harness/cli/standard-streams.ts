// Whatever prints, be it console.log or the help, none of it is lost unnoticed.
import { hasReaderLeft } from '../store/system-errors.ts';
import { STANDARD_STREAMS, mayBeCut, writeAll } from '../store/write-all.ts';
import { type WriteError, writeError } from '../store/write-error.ts';
import { EXIT } from './exit-codes.ts';

/** The command still runs to its end, so that a run keeps its record. It then says what was lost, and fails. */
export function watchStandardStreams(): void {
  let failure: WriteError | undefined;
  for (const descriptor of [1, 2] as const) {
    const stream = descriptor === 1 ? process.stdout : process.stderr;
    const note = (error: unknown): void => {
      if (!hasReaderLeft(error)) failure ??= writeError(STANDARD_STREAMS[descriptor], error);
    };
    stream.on('error', note);
    if (!mayBeCut(descriptor)) continue;
    stream._write = (chunk: Buffer, _encoding, done): void => {
      try {
        writeAll(descriptor, chunk);
      } catch (error) {
        note(error);
      }
      done();
    };
  }
  process.on('exit', (code) => {
    if (!failure) return;
    console.error(failure.message);
    if (code === EXIT.ok) process.exitCode = EXIT.badInput;
  });
}
