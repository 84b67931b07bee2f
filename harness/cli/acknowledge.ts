import type { Change } from '../../reports/history/history.ts';
import { changeWording } from '../../reports/history/wording.ts';
import { printable } from '../../reports/text.ts';
import { InputError } from '../input/input-error.ts';
import { contains } from '../workflows/compare/git.ts';
import { writeAcknowledgement } from '../workflows/history/acknowledgements.ts';
import { historyOf } from '../workflows/history/history.ts';
import type { HistoryFlags } from './history.ts';
import { minimumChange } from '../plan/flags.ts';

export interface AcknowledgeFlags extends HistoryFlags {
  reason: string;
  point?: string;
}

/** Whether the change came with this run, or with a range of commits that holds this one. */
async function cameWith({ from, to }: Change, name: string): Promise<boolean> {
  if (to.id === name || (name.length > 3 && to.commit?.startsWith(name))) return true;
  if (from.commit === null || to.commit === null) return false;
  return (await contains(to.commit, name)) && !(await contains(from.commit, name));
}

export async function acknowledge(
  commit: string | undefined,
  flags: AcknowledgeFlags,
): Promise<void> {
  const { out, reason, point = '' } = flags;
  if (reason.trim() === '') throw new InputError('--reason must say why the change was meant.');
  const open = historyOf(out, minimumChange(flags.minChange)).changes.filter(({ state }) =>
    ['open', 'unconfirmed'].includes(state),
  );
  const chosen: Change[] = [];
  for (const change of open) {
    if (change.point.includes(point) && (commit === undefined || (await cameWith(change, commit))))
      chosen.push(change);
  }
  const listed = (heading: string, changes: Change[]): string =>
    printable([heading, ...changes.map(changeWording)].join('\n  '));
  if (open.length === 0) throw new InputError(`There is no open change in ${out} to acknowledge.`);
  if (chosen.length === 0)
    throw new InputError(
      listed('That matches none of the open changes, which are:', open.slice(0, 20)),
    );
  console.log(
    `${listed('Acknowledged:', chosen)}\nWrote ${writeAcknowledgement(out, chosen, reason)}`,
  );
}
