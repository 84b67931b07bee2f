// Which commit a run is also measured against.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { type RunRecord, recordSchema } from '../../../reports/record/schema.ts';
import { InputError } from '../../input/input-error.ts';
import { type RunFlags, sliceSeconds } from '../../plan/flags.ts';
import { readStored } from '../../store/read.ts';
import { RECORD_FILE } from '../../store/run-folder.ts';
import { commitNamed } from '../compare/git.ts';

export type Reference = NonNullable<RunRecord['reference']>;

const { format, suite: suiteName, reference: storedReference } = recordSchema.shape;
const schema = z.object({ format, suite: suiteName, reference: storedReference });

/** That of the suite's latest run which has one. `bench history` names the files that are damaged. */
function referenceInStore(store: string, suite: string): string | undefined {
  const runs = join(store, 'runs');
  for (const id of existsSync(runs) ? readdirSync(runs).sort().reverse() : []) {
    try {
      const record = readStored(join(runs, id, RECORD_FILE), schema, 'record of a run');
      if (record.suite === suite && record.reference) return record.reference.commit;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

/** The one that the flag names; or else the store's; or, the first time, the commit that is checked out. */
export async function chooseReference(
  { reference, build, slice, out }: RunFlags,
  suite: string,
): Promise<Reference | undefined> {
  if (reference === undefined) {
    if (build !== undefined)
      throw new InputError('--build needs --reference. A solver file has a build of its own.');
    if (slice !== undefined)
      throw new InputError('--slice needs --reference: only two commits can take turns.');
    return undefined;
  }
  sliceSeconds(slice);
  const head = await commitNamed('HEAD').catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`--reference: ${error.message}`) : error;
  });
  const stored = referenceInStore(out, suite);
  if (reference === true || reference === '') return { commit: stored ?? head.hash };
  const { hash } = await commitNamed(reference);
  return { commit: hash, movedFrom: stored === hash ? undefined : stored };
}
