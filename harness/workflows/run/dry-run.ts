// What a plan would run.
import prettyMs from 'pretty-ms';
import { significant } from '../../../reports/format.ts';
import { type Preview, identityOf } from '../../model/runner.ts';
import type { Plan } from '../../plan/plan.ts';
import { trialsOf } from '../../schedule/trials.ts';

export interface DryRun {
  suite: string;
  repeats: number;
  trials: number;
  points: (ReturnType<typeof identityOf> & Preview)[];
  notes: string[];
}

export function dryRunOf(plan: Plan): DryRun {
  const { suite, repeats, notes } = plan;
  const points = plan.points.map((point) => ({ ...identityOf(point), ...point.job.preview() }));
  const further = [
    plan.precision !== undefined &&
      `Trials are added until the intervals are within ±${significant(100 * plan.precision, 2)}%.`,
    plan.budget !== undefined && `Repeats stop after ${prettyMs(1000 * plan.budget)}.`,
  ].filter((note) => note !== false);
  return { suite, repeats, trials: trialsOf(plan).length, points, notes: [...further, ...notes] };
}
