import { readIfThere } from '../machine/cgroup.ts';

export interface ProcessStatus {
  id: number;
  parent: number;
  session: number;
  /** In clock ticks since the boot. An id is used again, but never with the same start. */
  started: number;
  /** It only waits for its parent to collect it. */
  hasEnded: boolean;
}

/** From /proc. Undefined if there is no such process, or no /proc. */
export function processStatus(id: number): ProcessStatus | undefined {
  const text = readIfThere(`/proc/${id}/stat`);
  if (!text) return undefined;
  // The program's name, in brackets, may hold spaces and brackets itself.
  const [state = '', ...fields] = text.slice(text.lastIndexOf(')') + 2).split(' ');
  const field = (numberInManual: number): number => Number(fields[numberInManual - 4]);
  const hasEnded = ['Z', 'X'].includes(state) && field(20) <= 1;
  return { id, parent: field(4), session: field(6), started: field(22), hasEnded };
}
