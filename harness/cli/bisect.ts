import { checkWording } from '../../reports/comparison/wording.ts';
import { printable } from '../../reports/text.ts';
import { InputError } from '../input/input-error.ts';
import { type Bisection, type WithSides, bisect as search } from '../workflows/compare/bisect.ts';
import { type CompareFlags, sidesFrom, say } from '../workflows/compare/sides.ts';
import { type Commit, commitNamed, contains, git } from '../workflows/compare/git.ts';
import { withWorktrees } from '../workflows/compare/worktrees.ts';
import { EXIT } from './exit-codes.ts';
import { untilSignal } from './signals.ts';
import { readFlags, withDefaultSuite } from '../plan/flags.ts';

const named = ({ hash, subject }: Commit): string => `${hash.slice(0, 12)} ${subject}`;

function wordingOf({ regression, culprit, untested, confirmation }: Bisection): string[] {
  if (!regression || !culprit) return ['No regression was found between the two commits.'];
  const alone =
    confirmation?.verdict === 'fail'
      ? `Against the last good commit: ${checkWording(confirmation)}`
      : 'Against the last good commit, it alone does not fail: the change may be spread over several commits.';
  return [
    `Between the two ends: ${checkWording(regression)}`,
    `The first bad commit is ${named(culprit)}`,
    ...untested.map(
      (commit) => `It may also be this one, which could not be tested: ${named(commit)}`,
    ),
    alone,
  ];
}

export async function bisect(
  goodName: string,
  badName: string,
  given: CompareFlags,
): Promise<number> {
  const flags = withDefaultSuite(given, 'nightly');
  const [good, bad] = [await commitNamed(goodName), await commitNamed(badName)];
  if (good.hash === bad.hash || !(await contains(bad.hash, good.hash)))
    throw new InputError(`${goodName} is no ancestor of ${badName}. The good commit comes first.`);
  readFlags(flags);
  const checkout = await git('rev-parse', '--show-toplevel');

  const bisection = await untilSignal((stop) => {
    return withWorktrees({ flags, build: flags.build, stop, say }, (worktrees) => {
      const sides = sidesFrom(flags, { stop, folder: worktrees.folder, checkout });
      const withSides: WithSides = async (base, head, use) =>
        sides(await worktrees.setUp(base), await worktrees.setUp(head), use);
      return search(good, bad, withSides, { say, stop });
    });
  });
  const text = printable(wordingOf(bisection).join('\n'));
  console.log(flags.json ? JSON.stringify(bisection, null, 2) : text);
  if (flags.json) console.error(text);
  return bisection.culprit ? EXIT.checkFailed : EXIT.ok;
}
