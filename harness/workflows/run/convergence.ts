import { type Check, judge, skip } from '../../checks/check.ts';
import { groupBy } from '../../../reports/groups.ts';
import type { ConvergenceStudy } from '../../../reports/record/schema.ts';
import { measureNamed } from '../../measures/index.ts';
import { orderOfError, richardson } from '../../statistics/convergence.ts';
import type { PointResult } from '../../schedule/execute.ts';
import { isSound } from './points.ts';

interface Finding {
  study: ConvergenceStudy;
  checks: Check[];
}

function studyOf(series: [PointResult, ...PointResult[]], metric: string): Finding {
  const { case: theCase, choice, task, expected } = series[0].point;
  const { unit = '', isError = false } = measureNamed(theCase.measure).metrics[metric] ?? {};
  const levels = series.flatMap((result) => {
    const {
      point,
      samples: [sample],
    } = result;
    const value = isSound(result) && sample?.reachedEnd ? sample.physics[metric] : null;
    return sample && value != null ? [{ size: point.size, cell: sample.initial.cell, value }] : [];
  });
  const subject = { case: theCase.name, solver: choice.label, workers: task.workers };
  const convergence = isError ? orderOfError(levels) : richardson(levels);
  const orders = (expected.baseline?.orders ?? []).filter((order) => order.metric === metric);
  // A level that ran to the end and gave no figure must fail the order, and not skip it.
  const ran = series.every((result) => isSound(result) && result.samples[0]?.reachedEnd);
  const checks = orders.map((order): Check => {
    const expectation = { ...order, metric: 'observedOrder', kind: 'exact' as const };
    if (!ran) return skip(subject, expectation, '', 'not every size ran to the end time');
    return {
      ...judge(
        subject,
        expectation,
        '',
        levels.length === series.length ? convergence.order : null,
      ),
      detail: metric,
    };
  });
  return { study: { ...subject, metric, unit, isError, levels, ...convergence }, checks };
}

/** For each figure that the suite follows over several sizes: how it converges, and its checks. */
export function convergenceOf(results: readonly PointResult[]): {
  studies: ConvergenceStudy[];
  checks: Check[];
} {
  const followed = results.filter(({ point }) => point.converge.length > 0);
  const findings = groupBy(followed, ({ point }) => [
    point.case.name,
    point.choice.label,
    point.task.workers,
    point.converge,
  ])
    .filter((series) => series.length > 1)
    .flatMap((series) => series[0].point.converge.map((metric) => studyOf(series, metric)));
  return {
    studies: findings.map(({ study }) => study).filter(({ levels }) => levels.length > 1),
    checks: findings.flatMap(({ checks }) => checks),
  };
}
