// A folder for builds, which lasts as long as its run. It is in the store, and not among the system's
// temporary files, because the other nodes of a cluster must see it too.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { openFolder, writeWhole } from './files.ts';
import { isAbandoned, makeOwnedFolder, removeFolder } from './owned-folder.ts';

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
    for (const name of readdirSync(parent)) if (isAbandoned(name)) removeFolder(join(parent, name));
    return (this.path = makeOwnedFolder(parent));
  }

  remove(): void {
    if (this.path !== undefined) removeFolder(this.path);
  }
}
