import { rmSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { PROJECT_FOLDER } from '../checks/folders.ts';
import { type Pin, pinsPath, pinsText, readPins, sameSlot, withFilesIn } from '../checks/pins.ts';
import { groupBy } from '../../reports/groups.ts';
import { printable, tableText } from '../../reports/text.ts';
import { packaged } from '../input/catalogue.ts';
import { InputError } from '../input/input-error.ts';
import { EXIT } from './exit-codes.ts';
import { type Candidate, candidatesOf, reasonsToRefuse } from '../workflows/accept/candidates.ts';
import { changeOf } from '../workflows/accept/changes.ts';
import { writeWhole } from '../store/files.ts';
import { readRecord, recordPath } from '../store/read.ts';
import { asStored, unusedFiles } from '../workflows/accept/pinned-arrays.ts';
import { withRunFiles } from '../store/arrays-file.ts';

export interface AcceptFlags {
  baselines?: string;
  dryRun?: boolean;
}

/** Shows one case's pins against the old. Returns the files to write, and those that are then no longer needed. */
function revise(
  candidates: [Candidate, ...Candidate[]],
  folder: string,
  builtIn: boolean,
): { writes: { path: string; content: string | Buffer }[]; unused: string[] } {
  const [{ case: name }] = candidates;
  const own = readPins(folder, name);
  const inherited = builtIn ? readPins(packaged('baselines'), name) : [];
  const fresh = candidates.flatMap((candidate): Pin[] => {
    const { pin } = candidate;
    const [mine, theirs] = [own, inherited].map((pins) =>
      pins.find((other) => sameSlot(other, pin)),
    );
    const { matters, table } = changeOf(candidate, mine ? withFilesIn(folder, mine) : theirs);
    console.log(printable(matters ? `${tableText(table)}\n` : table.title));
    // A pin that differs only by rounding stays, so that a diff shows just what has changed.
    return matters || !mine ? [pin] : [];
  });
  if (fresh.length === 0) return { writes: [], unused: [] };
  const path = pinsPath(folder, name);
  const stored = fresh.map((pin) => asStored(pin, path));
  const added = stored.map(({ pin }) => pin);
  const pins = [
    ...new Set([...own.map((pin) => added.find((other) => sameSlot(other, pin)) ?? pin), ...added]),
  ];
  const writes = [...stored.flatMap(({ files }) => files), { path, content: pinsText(name, pins) }];
  return { writes, unused: unusedFiles(own, pins, path) };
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
  const candidates = candidatesOf(record).map((it) => ({
    ...it,
    pin: withRunFiles(it.pin, dirname(recordPath(run))),
  }));
  if (candidates.length === 0)
    throw new InputError(`${run} has no point with physics that could be pinned.`);

  // Every old file is read before any is written, so that a damaged one costs nothing.
  const revisions = groupBy(candidates, (it) => it.case).map((ofCase) =>
    revise(ofCase, folder, baselines === undefined),
  );
  const files = revisions.flatMap(({ writes }) => writes);
  for (const { path, content } of files) {
    if (!dryRun) writeWhole(path, content);
    console.log(`${dryRun ? 'Would write' : 'Wrote'} ${path}`);
  }
  if (!dryRun)
    for (const path of revisions.flatMap(({ unused }) => unused)) rmSync(path, { force: true });
  if (files.length === 0) console.log('Nothing to write.');
  return EXIT.ok;
}
