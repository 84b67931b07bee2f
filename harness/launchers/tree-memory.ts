// The peak memory of a program and all that it starts, from /proc. Elsewhere there is no value.
import { processIds } from './kill-descendants.ts';
import { type Mark, hasMark } from './mark.ts';
import { readIfThere } from '../machine/cgroup.ts';

export class TreeMemory {
  /** The most that its processes held together, each counted at its own peak so far. */
  peakBytes = 0;
  private readonly members = new Set<string>();
  private strangers = new Set<string>();
  private readonly mark: Mark;

  /** `mark` finds a process whose parent has gone. */
  constructor(root: number, mark: Mark) {
    this.members.add(String(root));
    this.mark = mark;
  }

  /** Cheap enough to call every few milliseconds: a process is asked whose it is only once. */
  sample(): void {
    const strangers = new Set<string>();
    let total = 0;
    for (const id of processIds()) {
      const status = this.strangers.has(id) ? undefined : readIfThere(`/proc/${id}/status`);
      const field = (name: string): string | undefined =>
        new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(status ?? '')?.[1];
      const isMember =
        status !== undefined &&
        id !== String(process.pid) &&
        (this.members.has(id) || this.members.has(field('PPid') ?? '') || hasMark(id, this.mark));
      (isMember ? this.members : strangers).add(id);
      if (isMember) total += 1024 * Number(field('VmHWM') ?? field('VmRSS') ?? 0);
    }
    this.strangers = strangers;
    this.peakBytes = Math.max(this.peakBytes, total);
  }
}
