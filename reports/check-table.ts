// The checks of a run, with those that say the same thing shown once.
import { metricOf, runner, sourceWording, subjectOf, wordingOf } from './check-wording.ts';
import { counted } from './format.ts';
import { groupBy } from './groups.ts';
import type { RecordedCheck, RunRecord } from './record/schema.ts';
import { type Table, numbers, words } from './tables.ts';

const VERDICT_ORDER = ['fail', 'inconclusive', 'pass', 'skipped'];
/** In brief, more passing figures of one kind than this share a row. */
const LISTED = 2;

/** The share of its tolerance that a check uses. */
function usedShare({ expected, actual, tolerance }: RecordedCheck): number {
  if (expected === null || actual === null) return Infinity;
  return actual === expected ? 0 : Math.abs(actual - expected) / (tolerance ?? 0);
}

export function worstOf(checks: readonly RecordedCheck[]): RecordedCheck {
  return checks.reduce((worst, check) => (usedShare(check) > usedShare(worst) ? check : worst));
}

function rowOf(members: readonly RecordedCheck[], withSource: boolean): string[] {
  const worst = worstOf(members);
  const { expected, actual, off, allowed } = wordingOf(worst);
  const figures = new Set(members.map(({ metric }) => metric)).size;
  const points = groupBy(members, ({ solver, workers }) => [solver, workers]).length;
  const values = figures > 1 ? ['', ''] : [expected, actual];
  const cells = [
    worst.verdict,
    figures > 1 ? counted(figures, 'figure') : metricOf(worst),
    worst.kind,
    ...values,
    off,
    allowed,
    String(points),
  ];
  const culprit =
    worst.verdict === 'fail' ? `${points > 1 ? 'Worst: ' : ''}${runner(worst)}. ` : '';
  return withSource ? [...cells, culprit + sourceWording(worst)] : cells;
}

function rowsOf(checks: readonly RecordedCheck[], brief: boolean): string[][] {
  const isAgainstRun = ({ kind }: RecordedCheck): boolean =>
    kind === 'equivalence' || kind === 'regression';
  return groupBy(checks, ({ kind, verdict, reason }) => [kind, verdict, reason])
    .toSorted(([a], [b]) => VERDICT_ORDER.indexOf(a.verdict) - VERDICT_ORDER.indexOf(b.verdict))
    .flatMap((alike) => {
      const [first] = alike;
      const byFigure = groupBy(alike, (check) => [
        check.metric,
        isAgainstRun(check) || check.source,
      ]);
      if (first.verdict === 'fail') return byFigure;
      if (brief) return byFigure.length > LISTED ? [alike] : byFigure;
      return groupBy(alike, (check) => [
        check.why,
        isAgainstRun(check) || check.source,
        check.size !== undefined && !isAgainstRun(check) && check.metric,
      ]);
    })
    .map((members) => rowOf(members, !brief));
}

/** A `brief` table has no sources. Cases with a failure come first. */
export function checkTable(
  { checks }: Pick<RunRecord, 'checks'>,
  { brief }: { brief: boolean },
): Table {
  const fails = (members: readonly RecordedCheck[]): number =>
    Number(members.some(({ verdict }) => verdict === 'fail'));
  return {
    title: 'Checks',
    columns: [
      ...words('Verdict', 'Figure', 'Kind'),
      ...numbers('Expected', 'Actual', 'Off by', 'Allowed', 'Points'),
      ...words(...(brief ? [] : ['Source and tolerance'])),
    ],
    sections: groupBy(checks, subjectOf)
      .toSorted((a, b) => fails(b) - fails(a))
      .map((members) => ({ heading: subjectOf(members[0]), rows: rowsOf(members, brief) })),
    notes: [
      'A row of several points or figures shows the one nearest to failing, or farthest past it.',
    ],
  };
}
