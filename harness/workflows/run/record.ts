import { median } from 'simple-statistics';
import { groupBy } from '../../../reports/groups.ts';
import { FORMAT, type Machine, type RunRecord } from '../../../reports/record/schema.ts';
import { WORKLOAD } from '../../machine/calibration.ts';
import type { Checkout } from '../../machine/checkout.ts';
import { type Plan, pictureKey, seriesKey } from '../../plan/plan.ts';
import { medianInterval } from '../../statistics/intervals.ts';
import { fitAmdahl } from '../../statistics/scaling.ts';
import { VERSION } from '../../machine/version.ts';
import { checksOf } from './checks.ts';
import { convergenceOf } from './convergence.ts';
import type { PointResult, Results } from '../../schedule/execute.ts';
import { isOversubscribed, isSound, pointOf, subjectOf } from './points.ts';

export interface Heading extends Checkout {
  id: string;
  startedAt: Date;
  machine: Machine;
}

function amdahlFits(results: readonly PointResult[]): RunRecord['amdahlFits'] {
  const usable = results.filter(
    (it) => isSound(it) && it.point.scaling === 'strong' && !isOversubscribed(it),
  );
  return groupBy(usable, ({ point }) => seriesKey(point)).flatMap((series) => {
    const fit = fitAmdahl(
      series.map(({ point, samples }) => ({
        workers: point.task.workers,
        seconds: median(samples.map(({ seconds }) => seconds)),
      })),
    );
    return fit ? [{ ...subjectOf(series[0].point), ...fit }] : [];
  });
}

function kernelStudies({ point, kernels: study }: PointResult): RunRecord['kernelStudies'] {
  if (!study) return [];
  const kernels = study.kernels.map(({ seconds, ...kernel }) => ({
    ...kernel,
    seconds: median(seconds),
    secondsInterval: medianInterval(seconds),
    samples: seconds.length,
  }));
  return [{ ...subjectOf(point), ...study, kernels }];
}

function pictures({ point, samples }: PointResult): RunRecord['pictures'] {
  const experiments =
    point.expected.baseline?.checks.filter(({ kind }) => kind === 'experiment') ?? [];
  return samples.flatMap(({ pictures: drawn, history, reachedEnd }) =>
    drawn.map(({ rulers, ...picture }) => {
      const guides = (reachedEnd ? rulers : [])?.flatMap(({ metric, along, factors }) => {
        const value = experiments.find((it) => it.metric === metric)?.value;
        return value === undefined
          ? []
          : factors.map((factor) => ({ along, at: factor * value, metric, value }));
      });
      return {
        ...subjectOf(point),
        workers: point.task.workers,
        time: history.at(-1)?.time ?? point.task.problem.endTime,
        ...picture,
        guides,
      };
    }),
  );
}

function curves({ point, samples }: PointResult): RunRecord['curves'] {
  return samples.flatMap(({ curves: drawn, physics }) =>
    drawn.map(({ metric, ...curve }) => {
      const value = metric === undefined ? undefined : physics[metric];
      const summary = metric === undefined || value == null ? undefined : { metric, value };
      return { ...subjectOf(point), ...curve, summary };
    }),
  );
}

/** For each final state, the point with the most workers of those that drew it. */
function illustrated(results: readonly PointResult[]): PointResult[] {
  const drew = results.filter(({ samples }) => samples.some((it) => it.pictures.length > 0));
  return groupBy(drew, ({ point }) => pictureKey(point)).map((alike) =>
    alike.reduce((most, it) => (it.point.task.workers > most.point.task.workers ? it : most)),
  );
}

function published({ points }: Plan): RunRecord['published'] {
  return groupBy(points, (point) => point.case.name).flatMap(
    ([
      {
        case: { name },
        expected,
      },
    ]) =>
      (expected.baseline?.efficiencies ?? []).map(({ values, ...about }) => ({
        case: name,
        ...about,
        points: Object.entries(values).map(([workers, efficiency]) => ({
          workers: Number(workers),
          efficiency,
        })),
      })),
  );
}

/** The record of what has been measured so far. Points that no trial has reached are left out. */
export function buildRecord(heading: Heading, plan: Plan, results: Results): RunRecord {
  const { id, startedAt, commit, dirty, machine } = heading;
  const { trialsLeft } = results;
  const reached = results.points.filter(({ samples, failure }) => samples.length > 0 || failure);
  const convergence = convergenceOf(results.points);
  const checks = checksOf(
    plan,
    reached,
    [...convergence.checks, ...results.materialChecks],
    trialsLeft === 0,
  );
  const failed =
    reached.some(({ failure }) => failure) || checks.some(({ verdict }) => verdict === 'fail');
  const unfailed = trialsLeft > 0 ? 'inconclusive' : 'pass';
  return {
    format: FORMAT,
    id,
    suite: plan.suite,
    gate: plan.gate,
    startedAt: startedAt.toISOString(),
    durationSeconds: (Date.now() - startedAt.getTime()) / 1000,
    benchVersion: VERSION,
    commit,
    dirty,
    machine,
    calibration: { workload: WORKLOAD, seconds: results.calibration },
    verdict: failed ? 'fail' : unfailed,
    trialsLeft,
    notes: plan.notes,
    points: reached.map((result) => pointOf(result, reached, plan.network)),
    amdahlFits: amdahlFits(reached),
    kernelStudies: reached.flatMap(kernelStudies),
    published: published(plan),
    convergence: convergence.studies,
    checks,
    pictures: illustrated(reached).flatMap(pictures),
    curves: illustrated(reached).flatMap(curves),
  };
}
