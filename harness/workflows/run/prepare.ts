// All that comes before the first trial, and may refuse the run.
import type { Machine } from '../../../reports/record/schema.ts';
import type { Check } from '../../checks/check.ts';
import { Errors } from '../../input/input-error.ts';
import { type Checkout, describeCheckout } from '../../machine/checkout.ts';
import { describeMachine } from '../../machine/describe.ts';
import type { BuildContext } from '../../model/runner.ts';
import { type RunFlags, readFlags } from '../../plan/flags.ts';
import { type Plan, type PlannedPoint, makePlan } from '../../plan/plan.ts';
import { applies } from '../../checks/expectations.ts';
import { hasReference } from '../../model/expectation.ts';
import { observe } from './checks.ts';

export interface Prepared extends Checkout {
  plan: Plan;
  machine: Machine;
  /** The tests of the material models, which belong to no point. */
  materialChecks: Check[];
}

/** Plans the run and finds what is wrong with it. It builds nothing, and writes nothing. */
export async function prepare(flags: RunFlags): Promise<Prepared> {
  const { suite, overrides } = readFlags(flags);
  const [machine, checkout] = await Promise.all([describeMachine(), describeCheckout()]);
  const plan = makePlan(suite, overrides, machine);
  const errors = new Errors();
  for (const { job } of plan.points)
    await job.validate().catch((error: unknown) => {
      errors.add(error);
    });
  errors.throwAny();
  const materialChecks = plan.materialTests
    ? (await import('../../checks/materials.ts')).checkMaterials()
    : [];
  return { plan, machine, materialChecks, ...checkout };
}

async function readReferences(
  point: PlannedPoint,
  plan: Plan,
  context: BuildContext,
): Promise<void> {
  const observation = observe({ point, results: [] }, plan);
  for (const check of observation.written.filter(hasReference)) {
    const reference =
      applies(check, observation) && (await point.job.readReference?.(check, context));
    if (reference) point.references.set(check, reference);
  }
}

/** Builds each variant of each program, reads the reference files, and adds to the plan's notes what is amiss with the builds. */
export async function buildAll(plan: Plan, context: BuildContext): Promise<void> {
  for (const { job } of plan.points) await job.build?.(context);
  const warnings = new Set(plan.points.flatMap(({ job }) => job.checkBuilt?.() ?? []));
  for (const warning of warnings) context.say(`Warning: ${warning}`);
  plan.notes.unshift(...warnings);
  for (const point of plan.points) await readReferences(point, plan, context);
  // The digests are those of the files before any trial has run.
  for (const { job } of plan.points) job.provenance();
}
