// How precise a run or a comparison was asked to be, and became.
import prettyMs from 'pretty-ms';
import { significant } from './format.ts';
import type { RunRecord } from './record/schema.ts';

export type Precision = NonNullable<RunRecord['precision']>;

const plusOrMinus = (share: number): string => `±${significant(100 * share, 2)}%`;

export function isReached({ wanted, reached }: Precision): boolean {
  return reached !== null && reached <= (wanted ?? Infinity);
}

export function precisionWording(precision: Precision): string {
  const { wanted, reached, budgetSeconds = 0, isOutOfBudget } = precision;
  const budget = isOutOfBudget ? `The budget of ${prettyMs(1000 * budgetSeconds)} ran out. ` : '';
  if (reached === null)
    return `${budget}No precision can be given: not every timing has an interval.`;
  const goal = wanted === undefined ? '' : `, where ${plusOrMinus(wanted)} was asked for`;
  return `${budget}The precision reached is ${plusOrMinus(reached)} in the widest interval${goal}.`;
}
