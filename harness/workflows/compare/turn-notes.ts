// What a comparison says of how its trials took turns.
import type { Comparison } from '../../../reports/comparison/comparison.ts';
import { counted } from '../../../reports/format.ts';
import { groupBy } from '../../../reports/groups.ts';
import { precisionWording } from '../../../reports/precision.ts';
import { listed } from '../../input/input-error.ts';
import { halfWidth, widestOf } from '../../statistics/intervals.ts';
import type { PointTurns } from './point-turns.ts';

const MOST_NAMED = 3;

export function turnNotes(
  points: readonly PointTurns[],
  { checks }: Comparison,
  { precision, budget }: { precision?: number; budget?: number },
  isOutOfBudget: boolean,
): string[] {
  const unsliced = points.filter(({ turns, isBroken }) => turns.whyNotSliced && !isBroken);
  const fallbacks = groupBy(unsliced, ({ turns }) => turns.whyNotSliced).map((alike) => {
    const names = alike.map(({ point }) => point);
    const which = names.length > MOST_NAMED ? counted(names.length, 'point') : listed(names, 'and');
    return `Whole turns were taken in place of slices for ${which}, since ${alike[0].turns.whyNotSliced ?? ''}.`;
  });
  const widths = checks.flatMap((it) =>
    it.interval === undefined ? [] : halfWidth(it.interval, it.ratio),
  );
  const reached = widestOf(widths);
  return [
    ...fallbacks,
    points.some(({ wasUnbound }) => wasUnbound) &&
      'The sides could not be bound to the same cores, which adds noise. That needs taskset, from util-linux.',
    (isOutOfBudget || precision !== undefined) &&
      precisionWording({ wanted: precision, reached, budgetSeconds: budget, isOutOfBudget }),
  ].filter((note) => note !== false);
}
