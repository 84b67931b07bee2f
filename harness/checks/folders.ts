// Where a case's baseline and pins are looked for.
import { readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Case } from '../plan/cases/case.ts';
import { packaged } from '../input/catalogue.ts';
import { fileError } from '../input/input-error.ts';
import { measureNamed } from '../measures/index.ts';
import type { Program } from '../runners/program/solver-file.ts';
import { type Baseline, loadBaseline } from './baseline.ts';
import { type Pin, readPins } from './pins.ts';

/** In the working folder: the user's own baselines and pins. */
export const PROJECT_FOLDER = 'baselines';

export interface FoundPin extends Pin {
  /** Whether changed inputs fail it. A user's own case may share a name with one of the package. */
  binding: boolean;
}

export interface Expected {
  baseline: Baseline | undefined;
  /** Those of an earlier folder first. */
  pins: FoundPin[];
}

/** The folder that was named; or else the project's, and then the package's. */
export function baselineFolders(named: string | undefined): string[] {
  if (named === undefined) {
    const hasOwn = statSync(PROJECT_FOLDER, { throwIfNoEntry: false })?.isDirectory();
    return hasOwn && resolve(PROJECT_FOLDER) !== packaged('baselines')
      ? [PROJECT_FOLDER, packaged('baselines')]
      : [packaged('baselines')];
  }
  try {
    readdirSync(named);
  } catch (error) {
    throw fileError('read the baselines in', named, error);
  }
  return [named];
}

export function loadExpected(
  theCase: Case,
  folders: readonly string[],
  programs: readonly Program[] = [],
): Expected {
  const metrics = Object.keys(measureNamed(theCase.measure).metrics);
  const isForeign = (folder: string): boolean =>
    folder === packaged('baselines') && !theCase.builtIn;
  return {
    baseline: folders.reduce<Baseline | undefined>(
      (found, folder) => found ?? loadBaseline(theCase, folder, programs),
      undefined,
    ),
    pins: folders.flatMap((folder) =>
      readPins(folder, theCase.name, isForeign(folder) ? undefined : metrics).map((pin) => ({
        ...pin,
        binding: !isForeign(folder),
      })),
    ),
  };
}
