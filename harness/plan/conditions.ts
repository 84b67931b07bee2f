// A solver file's `when` may name any case or size, so only a plan can tell that there is no such one.
import { builtInFiles, filesIn, ownFiles } from '../input/catalogue.ts';
import { Errors, InputError, hint } from '../input/input-error.ts';
import type { RunPoint } from '../model/runner.ts';
import type { Case } from './cases/case.ts';
import { loadCase } from './cases/index.ts';
import { parameterCase } from './cases/parameter-case.ts';

/** Those of the project, of its working folder and of the package. A broken one is reported when it is used. */
function findableCases(): Case[] {
  const paths = [ownFiles('case'), filesIn('.'), builtInFiles('case')].flatMap((it) => [
    ...it.values(),
  ]);
  return paths.flatMap((path) => new Errors().attempt(() => loadCase(path)));
}

const NAMES_OF = { case: ({ name }: Case) => [name], size: ({ sizes }: Case) => sizes };

/** Throws an InputError if a check holds only for a case or a size that neither the run nor the project has. */
export function refuseUnknownCases(points: readonly RunPoint[], ofRun: readonly Case[]): void {
  let others: Case[] | undefined;
  const lines = [...new Map(points.map(({ runner, job }) => [runner, job]))].flatMap(
    ([runner, { parameters }]) =>
      runner.checks.flatMap(({ when = {}, placeOfWhen = runner.name }) =>
        (['case', 'size'] as const).flatMap((key) => {
          if (!when[key] || Object.hasOwn(parameters, key)) return [];
          const atHand = [...ofRun, parameterCase({ name: runner.name })];
          if (when[key].every((it) => atHand.flatMap(NAMES_OF[key]).includes(it))) return [];
          others ??= findableCases();
          const known = [...new Set([...atHand, ...others].flatMap(NAMES_OF[key]))];
          return when[key]
            .filter((value) => !known.includes(value))
            .map(
              (value) =>
                `${placeOfWhen}.${key} is ${JSON.stringify(value)}, which matches no case of this run, the working folder, cases/ or bench. ${hint(value, known)}`,
            );
        }),
      ),
  );
  if (lines.length > 0) throw new InputError([...new Set(lines)].join('\n'));
}
