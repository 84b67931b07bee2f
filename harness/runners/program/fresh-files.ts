// A result counts only if this trial made it. A file that was there before must have been written since.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { InputError } from '../../input/input-error.ts';

/** The time of the last change of status is one that no program can set back. */
function stateOf(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join();
}

function filesIn(folder: string, recursive: boolean): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder, { recursive, encoding: 'utf8' }).map((name) => join(folder, name));
}

export class FreshFiles {
  private readonly folder: string;
  private readonly before: Map<string, string | undefined>;
  private readonly since = Date.now();

  /** Made just before the trial starts. `outputs` are the absolute paths of its results, wherever they are. */
  constructor(folder: string, outputs: readonly string[]) {
    this.folder = folder;
    const beside = [...new Set(outputs.map(dirname))].flatMap((it) => filesIn(it, false));
    this.before = new Map(
      [...filesIn(folder, true), ...beside].map((path) => [path, stateOf(path)]),
    );
  }

  isOld(path: string): boolean {
    return this.before.has(path)
      ? this.before.get(path) === stateOf(path)
      : // A piece of a file may lie anywhere. A file server's clock may be a little behind.
        relative(this.folder, path).startsWith('..') &&
          (statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? Infinity) < this.since - 60_000;
  }

  /** Throws an InputError if the file is an old one. */
  require(path: string): void {
    const near = relative(this.folder, path);
    if (this.isOld(path))
      throw new InputError(
        `${near.startsWith('..') ? path : near} was there before this trial, which did not write it. An old result is not read.`,
      );
  }
}
