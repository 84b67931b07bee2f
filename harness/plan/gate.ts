// `bench verify` is there to hold several workers against one, whatever case or solver it is given.
import { groupBy } from '../../reports/groups.ts';
import type { Resources } from '../model/resources.ts';
import type { Runner } from '../model/runner.ts';
import type { ResolvedStudy } from './study.ts';

/** As if the machine had this many cores, so that the verdict is the same on every one. */
const CORES = 64;

function fewestTwo(runner: Runner): Resources[] {
  return runner.defaultResources(CORES).slice(0, 2);
}

/**
 * Gives a solver that would run a case on one number of workers alone a second one, in its last study
 * of that case. Workers that the user named are kept; if that is one worker, a note says what is missing.
 */
export function withSerialAndParallel(
  studies: readonly ResolvedStudy[],
  given: Resources[] | undefined,
  notes: Set<string>,
): ResolvedStudy[] {
  const single = studies.flatMap((study) =>
    study.runners.map((runner) => ({ ...study, runners: [runner], runner })),
  );
  const lacking = groupBy(single, ({ case: { name }, runner }) => [name, runner.method]).flatMap(
    (alike) => {
      const countsIn = (series: typeof alike): number[] =>
        series.flatMap(({ workers = [] }) => workers.map((it) => it.workers));
      const [fewest] = fewestTwo(alike[0].runner);
      const isHeld = groupBy(alike, ({ size, steps }) => [size, steps]).some((series) => {
        const counts = countsIn(series);
        return counts.includes(fewest?.workers ?? 1) && new Set(counts).size > 1;
      });
      return isHeld ? [] : alike.slice(-1);
    },
  );
  return single.map((study) => {
    if (!lacking.includes(study)) return study;
    const { runner, workers = [] } = study;
    const [one, several] = fewestTwo(runner);
    const hasSeveral =
      several !== undefined && workers.some((it) => it.workers > (one?.workers ?? 1));
    if (!hasSeveral && (given || !several))
      notes.add(`${runner.label} runs on one worker only, so its parallel result is not checked.`);
    const added = [one, ...(hasSeveral || given ? [] : [several])].filter((it) => it !== undefined);
    return { ...study, workers: several || given ? [...added, ...workers] : added };
  });
}
