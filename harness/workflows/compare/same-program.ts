// Two commits are compared only if each runs a program of its own.
import { existsSync } from 'node:fs';
import { isAbsolute, join, relative } from 'node:path';
import { InputError } from '../../input/input-error.ts';
import { isInside } from '../../input/is-inside.ts';
import type { ProgramOrigin } from '../../model/runner.ts';
import type { SidePlan } from './side-protocol.ts';
import type { SideSetup } from './side.ts';

function isWithin(checkout: string, text: string): boolean {
  const isNamed = isAbsolute(text) ? isInside(checkout, text) : text.includes(`${checkout}/`);
  return isNamed && !/(^|\/)(node_modules|\.?venv)\//.test(relative(checkout, text));
}

/**
 * Throws an InputError if both sides would run one file that a path names. Returns a caveat for each
 * solver whose program is installed on the machine, and gets nothing from either commit.
 */
export function checkSeparatePrograms(base: SidePlan, head: SidePlan, checkout: string): string[] {
  const caveats = Object.entries(head.programs ?? {}).flatMap(([point, after]) => {
    const before = base.programs?.[point];
    if (!before || !after) return [];
    const shared = (key: 'paths' | 'words'): string[] =>
      after[key].filter((it) => before[key].includes(it));
    const isAlike = (key: keyof ProgramOrigin): boolean =>
      JSON.stringify(before[key]) === JSON.stringify(after[key]);
    const isSame = isAlike('paths') && isAlike('words');
    const inCheckout = [...shared('paths'), ...shared('words')].find((it) =>
      isWithin(checkout, it),
    );
    const culprit =
      inCheckout ?? (isSame ? after.paths.find((path) => after.words.includes(path)) : undefined);
    if (culprit !== undefined)
      throw new InputError(
        `Both commits would run the same ${after.solver}: ${culprit} is not in their worktrees. Name it by a path from its solver file, or with {dir}, and give it a build.`,
      );
    return isSame
      ? `${after.solver} takes no code from either commit, so both sides ran the same program: ${after.paths.join(', ') || (after.words[0] ?? '')}.`
      : [];
  });
  return [...new Set(caveats)];
}

/**
 * For commits that are not of bench itself, and so share its built-in solvers. Throws an InputError if
 * nothing else would run, and no file of the commits has a say.
 */
export function checkOwnCode({ cwd, flags }: SideSetup, { programs = {} }: SidePlan): string[] {
  if (Object.values(programs).some(Boolean)) return [];
  const cause = 'Only built-in solvers run, and they are the same in both commits.';
  const isOwnSuite = flags.suite !== 'nightly' || existsSync(join(cwd, 'suites', 'nightly.yaml'));
  if (isOwnSuite || flags.case) return [cause];
  throw new InputError(`${cause} Name your program with --solver, or a suite of it with --suite.`);
}
