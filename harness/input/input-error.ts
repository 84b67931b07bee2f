import { distance } from 'fastest-levenshtein';

/** Bad usage or bad input: the message is all that the user needs to see. */
export class InputError extends Error {}

/** "a, b or c" */
export function listed(names: readonly string[], conjunction = 'or'): string {
  if (names.length < 2) return names.join('');
  return `${names.slice(0, -1).join(', ')} ${conjunction} ${names.slice(-1).join('')}`;
}

/** The name that was probably meant, if one is close, and what is allowed. */
export function hint(name: string, allowed: readonly string[]): string {
  const gap = (candidate: string): number => distance(name.toLowerCase(), candidate.toLowerCase());
  const [closest] = allowed.toSorted((a, b) => gap(a) - gap(b));
  if (closest === undefined) return 'There is none.';
  const near = gap(closest) <= Math.max(1, Math.floor(name.length / 3));
  const meant = near
    ? closest
    : allowed.find((candidate) => name.length > 2 && candidate.startsWith(name));
  return `${meant === undefined ? '' : `Did you mean ${meant}? `}Allowed: ${allowed.join(', ')}.`;
}

export function unknownName(what: string, name: string, allowed: readonly string[]): InputError {
  return new InputError(`Unknown ${what} ${JSON.stringify(name)}. ${hint(name, allowed)}`);
}

const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is a file, not a folder',
  EEXIST: 'it is a file, not a folder',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** `action` is "read", "write" or the like. */
export function fileError(action: string, path: string, error: unknown): InputError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new InputError(`Cannot ${action} ${path}: ${FILE_ERRORS[code] ?? message}.`);
}

/** Gathers the errors of several readings, so that the user gets them all at once. */
export class Errors {
  private readonly messages = new Set<string>();

  /** The value in a list, which is empty if reading it failed. */
  attempt<Value>(read: () => Value): Value[] {
    try {
      return [read()];
    } catch (error) {
      this.add(error);
      return [];
    }
  }

  /** Any other error than bad input is thrown on. */
  add(error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    this.messages.add(error.message);
  }

  throwAny(): void {
    if (this.messages.size > 0) throw new InputError([...this.messages].join('\n'));
  }
}
