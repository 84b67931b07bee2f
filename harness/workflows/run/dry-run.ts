// What a plan would run.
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
  return { suite, repeats, trials: trialsOf(plan).length, points, notes };
}
