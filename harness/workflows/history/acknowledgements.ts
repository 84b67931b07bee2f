// Changes that were meant. Each acknowledgement is a file of its own, so the store only ever grows.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import type { Change, History } from '../../../reports/history/history.ts';
import { FORMAT } from '../../../reports/record/schema.ts';
import { newId, openFolder, writeWhole } from '../../store/files.ts';
import { readStored } from '../../store/read.ts';
import { type StoredRun, readEach } from './load.ts';

const FOLDER = 'acknowledged';

const schema = z.object({
  format: z.literal(FORMAT),
  reason: z.string(),
  changes: z.array(
    z.object({
      kind: z.string(),
      machine: z.string(),
      point: z.string(),
      metric: z.string(),
      run: z.string(),
    }),
  ),
});

/** `run` is the first with the change. */
export type Acknowledgement = z.infer<typeof schema>['changes'][number] & { reason: string };

/** With the position of its run. */
export type PlacedAcknowledgement = Acknowledgement & { position: number };

/** What was accepted on another branch says nothing of this one. */
export function placeAcknowledgements(
  all: readonly Acknowledgement[],
  runs: readonly StoredRun[],
): PlacedAcknowledgement[] {
  const byId = new Map(runs.map((stored) => [stored.run.id, stored]));
  return all.flatMap((mark) => {
    const stored = byId.get(mark.run);
    return stored && stored.run.leftOut !== 'other-branch'
      ? { ...mark, position: stored.position }
      : [];
  });
}

export function openUnless(
  mark: Acknowledgement | undefined,
  state: Change['state'] = 'open',
): Pick<Change, 'state' | 'reason'> {
  return mark ? { state: 'acknowledged', reason: mark.reason } : { state };
}

export function readAcknowledgements(
  store: string,
  unreadable: History['unreadable'],
): Acknowledgement[] {
  const folder = join(store, FOLDER);
  const names = existsSync(join(folder, '.'))
    ? readdirSync(folder).filter((name) => name.endsWith('.json'))
    : [];
  const paths = names.sort().map((name) => join(folder, name));
  return [
    ...readEach(paths, (path) => readStored(path, schema, 'acknowledgement'), unreadable),
  ].flatMap(([{ reason, changes }]) => changes.map((change) => ({ ...change, reason })));
}

/** Returns the path of the new file. */
export function writeAcknowledgement(
  store: string,
  changes: readonly Change[],
  reason: string,
): string {
  const at = new Date();
  const path = join(openFolder(store, FOLDER), `${newId(at)}.json`);
  const marks = changes.map(({ kind, machine, point, metric, to }) => ({
    kind,
    machine,
    point,
    metric,
    run: to.id,
  }));
  writeWhole(path, `${JSON.stringify({ format: FORMAT, at, reason, changes: marks }, null, 2)}\n`);
  return path;
}
