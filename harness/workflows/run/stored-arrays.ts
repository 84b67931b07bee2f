// Which of the files with whole fields and curves a run keeps. They are large, and only two things need
// them: the comparisons within the run, and `bench baseline accept` after it.
import { existsSync, rmSync, statSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { LIMITS } from '../../input/limits.ts';
import { bySize } from '../../model/resources.ts';
import type { TrialResult } from '../../model/trial-result.ts';
import {
  type PointResults,
  type RunResults,
  isFinished,
  pictureKey,
} from '../../schedule/results.ts';

function filesOf({ fields, timeCurves }: TrialResult): string[] {
  return [fields?.file, timeCurves?.file].filter((file) => file !== undefined);
}

/** Those of the first trial of the point with the fewest workers, which a pin would be made of. */
export function keptFiles({ points }: RunResults): Set<string> {
  const sorted = points
    .filter(isFinished)
    .sort((a, b) => bySize(a.point.job.resources, b.point.job.resources));
  const isFirst = (entry: PointResults): boolean =>
    sorted.find((it) => pictureKey(it.point) === pictureKey(entry.point)) === entry;
  const files = sorted
    .filter((entry) => entry.results.some((it) => filesOf(it).length > 0) && isFirst(entry))
    .flatMap(({ results }) => results.slice(0, 1).flatMap(filesOf));
  return new Set(
    files.filter((file) => existsSync(file) && statSync(file).size <= LIMITS.pinnedBytes),
  );
}

/** As a record has it: with its file only if that is kept, and then from the run's folder. */
export function asRecorded<Stored extends { file?: string }>(
  stored: Stored | undefined,
  kept: ReadonlySet<string>,
  folder: string,
): Stored | undefined {
  const file =
    stored?.file !== undefined && kept.has(stored.file) ? relative(folder, stored.file) : undefined;
  return stored && { ...stored, file: file?.replaceAll(sep, '/') };
}

/** Call it only after the record is built, which compares what has not been compared yet. */
export function deleteCompared(run: RunResults, kept: ReadonlySet<string> | 'first trials'): void {
  for (const { results } of run.points) {
    const files = (kept === 'first trials' ? results.slice(1) : results).flatMap(filesOf);
    for (const file of files)
      if (kept === 'first trials' || !kept.has(file)) rmSync(file, { force: true });
  }
}
