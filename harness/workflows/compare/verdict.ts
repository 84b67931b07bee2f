// A comparison's verdict. It never passes by comparing nothing, or only a part.
import type { ComparedCheck, Comparison } from '../../../reports/comparison/comparison.ts';

const SUBJECT = 'the comparison';

export function isNothingCompared({ solver }: ComparedCheck): boolean {
  return solver === SUBJECT;
}

function nothingCompared({ checks, head }: Omit<Comparison, 'verdict'>): ComparedCheck {
  const causes = [...new Set(checks.flatMap(({ reason }) => reason ?? []))];
  return {
    ...{ point: head.suite, case: head.suite, solver: SUBJECT, metric: 'checksMade' },
    ...{ kind: 'regression', expected: null, actual: null, source: 'A gate must check something' },
    verdict: 'fail',
    reason: `nothing could be compared, since ${causes.join(', and ') || 'the two sides have no point in common'}`,
  };
}

/** A pass needs a timing that was judged, and every point of the base compared. */
export function concluded(comparison: Omit<Comparison, 'verdict'>, hasCaveat = false): Comparison {
  const checks = comparison.checks.filter((check) => !isNothingCompared(check));
  const has = (wanted: string): boolean => checks.some(({ verdict }) => verdict === wanted);
  if (checks.every(({ verdict }) => verdict === 'skipped'))
    return {
      ...comparison,
      verdict: 'fail',
      checks: [...checks, nothingCompared({ ...comparison, checks })],
    };
  if (has('fail')) return { ...comparison, checks, verdict: 'fail' };
  const isTimed = checks.some(({ metric, verdict }) => metric === 'seconds' && verdict === 'pass');
  const isPartial = comparison.onlyInBase.length > 0 || checks.some(({ isLeftOut }) => isLeftOut);
  const isPass = isTimed && !isPartial && !hasCaveat && !has('inconclusive');
  return { ...comparison, checks, verdict: isPass ? 'pass' : 'inconclusive' };
}
