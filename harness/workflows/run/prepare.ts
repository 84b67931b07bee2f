import type { Suite } from '../../plan/suite.ts';
import { LOCAL, checkLauncher } from '../../launchers/launchers.ts';
import { describeCheckout } from '../../machine/checkout.ts';
import { describeMachine } from '../../machine/describe.ts';
import { type Overrides, type Plan, makePlan } from '../../plan/plan.ts';
import type { Heading } from './record.ts';

export interface Prepared {
  plan: Plan;
  setting: Omit<Heading, 'id' | 'startedAt'>;
}

/** All that comes before the first trial, and may refuse the run. */
export async function prepare(wish: { suite: Suite; overrides: Overrides }): Promise<Prepared> {
  const [machine, checkout] = await Promise.all([describeMachine(), describeCheckout()]);
  const plan = makePlan(wish.suite, wish.overrides, machine);
  await checkLauncher(wish.overrides.launcher ?? LOCAL);
  if (plan.points.some(({ choice }) => choice.program))
    (await import('../../runners/program/runner.ts')).rehearse(plan.points);
  return { plan, setting: { machine, ...checkout } };
}
