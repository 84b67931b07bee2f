// Whether two runs did the same work. If they did not, one is wrong, and their times say nothing of each other.
import { inSentence, whole, withUnit } from '../../reports/format.ts';
import type { Metrics, Tolerance } from '../model/metric.ts';
import type { Physics } from '../model/trial-result.ts';
import { type Check, judge } from './check.ts';
import type { Against } from './differences.ts';

interface Amount extends Tolerance {
  metric: string;
  unit: string;
  read: (run: Physics) => number | null | undefined;
}

function amountsOf(metrics: Metrics, relative: number): Amount[] {
  const own = (metric: string): Tolerance => metrics[metric]?.reproducibility ?? {};
  return [
    { metric: 'particles', unit: '', read: ({ counts }) => counts?.particles, ...own('particles') },
    {
      metric: 'finalParticles',
      unit: '',
      read: ({ fields, counts }) =>
        fields?.count === counts?.particles ? undefined : fields?.count,
      ...own('particles'),
    },
    { metric: 'elements', unit: '', read: ({ counts }) => counts?.elements },
    // A time step that follows the solution is as reproducible as that is.
    {
      metric: 'steps',
      unit: '',
      read: ({ counts }) => counts?.steps,
      ...own('steps'),
      relative: own('steps').relative ?? relative,
    },
    { metric: 'finalTime', unit: '', read: ({ fields }) => fields?.time, relative },
    {
      metric: 'mass',
      unit: 'kg',
      read: ({ physics }) => physics.mass,
      ...own('mass'),
      relative: own('mass').relative ?? relative,
    },
  ];
}

/** A check for each amount that `expected` has, and for the set of ids. */
export function compareWork(
  { subject, ...against }: Against,
  [expected, actual]: [Physics, Physics],
  metrics: Metrics,
  relative: number,
): Check[] {
  const why = 'Two runs of one problem do the same work.';
  const source = inSentence(against.source);
  const checks = amountsOf(metrics, relative).flatMap(({ read, unit, ...amount }): Check[] => {
    const [value, got] = [
      read(expected),
      amount.metric === 'finalParticles' ? actual.fields?.count : read(actual),
    ];
    if (value == null) return [];
    const check = judge(subject, { ...against, ...amount, why, value }, unit, got);
    if (check.verdict !== 'fail' || got == null || unit !== '') return [check];
    const shown = (it: number): string =>
      Number.isInteger(it) ? whole(it) : withUnit(it, '', it, 10);
    return [
      {
        ...check,
        reason: `it did other work than ${source}: ${amount.metric} is ${shown(got)}, and not ${shown(value)}`,
      },
    ];
  });
  const ids = [expected.fields?.ids, actual.fields?.ids];
  if (ids.every(Boolean)) {
    const check = judge(
      subject,
      { ...against, why, metric: 'particleIds', value: 0 },
      '',
      Number(ids[0] !== ids[1]),
    );
    const reason = `its particles have other ids than those of ${source}. If it numbers them anew in each run, add match: position to final`;
    checks.push(check.verdict === 'fail' ? { ...check, reason } : check);
  }
  return checks.map((check) => ({ ...check, work: true }));
}
