// A folder for builds, which lasts as long as its run. It is in the store, and not among the system's
// temporary files, because the other nodes of a cluster must see it too.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { hostname } from 'node:os';
import { join, resolve } from 'node:path';
import { shortDigest } from '../model/workload.ts';
import { openFolder, writeWhole } from './files.ts';

function isAlive(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export class ScratchFolder {
  private readonly store: string;
  private path: string | undefined;

  constructor(store: string) {
    this.store = store;
  }

  /** Makes it on the first call, and then deletes those that killed runs of this host have left. */
  open(): string {
    if (this.path !== undefined) return this.path;
    const parent = resolve(openFolder(this.store, 'builds'));
    writeWhole(join(parent, '.gitignore'), '*\n');
    const host = shortDigest(hostname()).slice(-8);
    for (const name of readdirSync(parent)) {
      const [owner, id] = name.split('-');
      if (owner === host && !isAlive(Number(id)))
        rmSync(join(parent, name), { recursive: true, force: true });
    }
    return (this.path = mkdtempSync(join(parent, `${host}-${process.pid}-`)));
  }

  remove(): void {
    if (this.path !== undefined) rmSync(this.path, { recursive: true, force: true });
  }
}
