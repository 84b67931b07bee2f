// What the system's errors mean for a write. Every trial loads this, so it imports nothing.

const DISK_FAULTS = new Map([
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'it would be larger than a file may be (see ulimit -f)'],
  ['EIO', 'the device reports an input/output error'],
]);

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? '';
}

/** Undefined unless the cause lies with the disk, and not with the path. */
export function diskFaultMessage(path: string, error: unknown): string | undefined {
  const cause = DISK_FAULTS.get(codeOf(error));
  return cause && `Cannot write ${path}: ${cause}.`;
}

/** For an error of Node's own, which knows its file. `unnamed` stands in if it does not. */
export function ownDiskFaultMessage(error: unknown, unnamed: string): string | undefined {
  const { path = unnamed, dest = path } = (error ?? {}) as { path?: string; dest?: string };
  return diskFaultMessage(dest, error);
}

/** As `head` does. It has all that it wants, so nothing is lost. */
export function hasReaderLeft(error: unknown): boolean {
  return ['EPIPE', 'ECONNRESET'].includes(codeOf(error));
}

/** Past `ulimit -f` a write then fails with an error. execa's clean-up would let the signal kill this process. */
export function surviveFileSizeLimit(): void {
  process.on('SIGXFSZ', () => undefined);
}
