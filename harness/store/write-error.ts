import { InputError, fileError } from '../input/input-error.ts';
import { diskFaultMessage } from './system-errors.ts';

/** Something could not be written. That ends the command, and says nothing of a solver or a commit. */
export class WriteError extends InputError {}

export function writeError(path: string, error: unknown): WriteError {
  return new WriteError(diskFaultMessage(path, error) ?? fileError('write', path, error).message);
}

/** Also knows one that has crossed from another process as text, behind the name of its source. */
export function isWriteError(error: unknown): error is InputError {
  return (
    error instanceof WriteError ||
    (error instanceof InputError && /^(.*: )?Cannot write .*: /.test(error.message))
  );
}
