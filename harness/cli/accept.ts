import { resolve, sep } from 'node:path';
import { PROJECT_FOLDER } from '../checks/folders.ts';
import { type Pin, pinsPath, pinsText, readPins, sameSlot } from '../checks/pins.ts';
import { groupBy } from '../../reports/groups.ts';
import { printable, tableText } from '../../reports/text.ts';
import { packaged } from '../input/catalogue.ts';
import { InputError } from '../input/input-error.ts';
import { EXIT } from './exit-codes.ts';
import { type Candidate, candidatesOf, reasonsToRefuse } from '../workflows/accept/candidates.ts';
import { changeOf } from '../workflows/accept/changes.ts';
import { writeWhole } from '../store/files.ts';
import { readRecord, recordPath } from '../store/read.ts';

export interface AcceptFlags {
  baselines?: string;
  dryRun?: boolean;
}

/** Shows one case's pins against the old. Returns its file's new text, unless that stays as it is. */
function revise(
  candidates: [Candidate, ...Candidate[]],
  folder: string,
  builtIn: boolean,
): { path: string; text: string }[] {
  const [{ case: name }] = candidates;
  const own = readPins(folder, name);
  const inherited = builtIn ? readPins(packaged('baselines'), name) : [];
  const fresh = candidates.flatMap((candidate): Pin[] => {
    const { pin } = candidate;
    const [mine, theirs] = [own, inherited].map((pins) =>
      pins.find((other) => sameSlot(other, pin)),
    );
    const { matters, table } = changeOf(candidate, mine ?? theirs);
    console.log(printable(matters ? `${tableText(table)}\n` : table.title));
    // A pin that differs only by rounding stays, so that a diff shows just what has changed.
    return matters || !mine ? [pin] : [];
  });
  const replaced = own.map((pin) => fresh.find((other) => sameSlot(other, pin)) ?? pin);
  const pins = [...new Set([...replaced, ...fresh])];
  return fresh.length > 0 ? [{ path: pinsPath(folder, name), text: pinsText(name, pins) }] : [];
}

export function accept(run: string, { baselines, dryRun }: AcceptFlags): number {
  const folder = baselines ?? PROJECT_FOLDER;
  if (baselines === undefined && resolve(folder).split(sep).includes('node_modules')) {
    throw new InputError(
      'This folder is inside an installed package. Run it in your project, or name a folder with --baselines.',
    );
  }
  const record = readRecord(recordPath(run));
  const reasons = reasonsToRefuse(record);
  if (reasons.length > 0) {
    console.error(
      printable(
        [`Run ${record.id} cannot be pinned, and nothing was written:`, ...reasons].join('\n  '),
      ),
    );
    return EXIT.checkFailed;
  }
  const candidates = candidatesOf(record);
  if (candidates.length === 0)
    throw new InputError(`${run} has no point with physics that could be pinned.`);

  // Every old file is read before any is written, so that a damaged one costs nothing.
  const files = groupBy(candidates, (it) => it.case).flatMap((ofCase) =>
    revise(ofCase, folder, baselines === undefined),
  );
  for (const { path, text } of files) {
    if (!dryRun) writeWhole(path, text);
    console.log(`${dryRun ? 'Would write' : 'Wrote'} ${path}`);
  }
  if (files.length === 0) console.log('Nothing to write.');
  return EXIT.ok;
}
