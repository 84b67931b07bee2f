// Time, parallel efficiency and a program's own performance metrics, head against base.
import { median } from 'simple-statistics';
import type { ComparedCheck } from '../../../reports/comparison/comparison.ts';
import { signedPercent } from '../../../reports/format.ts';
import { groupBy } from '../../../reports/groups.ts';
import { type Measured, performanceMetric } from '../../../reports/performance.ts';
import type { Point, RunRecord } from '../../../reports/record/schema.ts';
import { ownPerformanceOf } from '../../../reports/tracked.ts';
import { intervalOf } from '../../statistics/intervals.ts';
import {
  ALPHA,
  type Change,
  type Judgement,
  changeOf,
  efficiencyChange,
  judgeChanges,
} from '../../statistics/slowdown.ts';
import { grownStage } from './grown-stage.ts';
import { type CompareOptions, type Pair, about } from './pairs.ts';

const DOUBTS = { trials: 'too few trials to tell', noise: 'too much noise to tell' };
const TIME = { metric: 'seconds', unit: 's' };

/** The calibration workload's time, head over base; 1 unless it clearly moved. */
export function machineRatio(base: RunRecord, head: RunRecord): number {
  const [before, after] = [base.calibration, head.calibration];
  if (!before || before.workload !== after?.workload) return 1;
  const change = changeOf(before.seconds, after.seconds, false);
  const interval = intervalOf(change);
  return interval && (interval.low > 1 || interval.high < 1) ? Math.exp(change.value) : 1;
}

type TimingVerdict = Pick<
  ComparedCheck,
  'verdict' | 'ratio' | 'interval' | 'repeatsNeeded' | 'reason'
>;

/** `judged` has its ratios turned so that higher is worse. The check has them as head over base. */
function checkOf(
  pair: Pair,
  measured: Measured,
  [expected, actual]: number[],
  judged: TimingVerdict,
  { minChange }: CompareOptions,
): ComparedCheck {
  const { ratio, interval } = judged;
  const isTurned = performanceMetric(measured).better === 'higher' && ratio !== undefined;
  return {
    ...{ ...about(pair), ...measured, kind: 'performance' },
    expected: expected ?? null,
    actual: actual ?? null,
    tolerance: expected === undefined ? null : minChange * expected,
    source: 'The base',
    ...judged,
    ...(isTurned && {
      ratio: 1 / ratio,
      interval: interval && { ...interval, low: 1 / interval.high, high: 1 / interval.low },
    }),
  };
}

function timingVerdictOf({ verdict, ratio, interval, doubt }: Judgement): TimingVerdict {
  const why = doubt && { repeatsNeeded: doubt.repeatsNeeded, reason: DOUBTS[doubt.cause] };
  return { verdict, ratio, interval, ...why };
}

/** A verdict that the machine's own change of speed would overturn is none. */
function netOfMachine(
  judged: TimingVerdict,
  machine: number,
  { minChange }: CompareOptions,
): TimingVerdict {
  const own = (judged.ratio ?? 1) / machine - 1;
  const explained = judged.verdict === 'fail' && own <= minChange;
  const hidden = judged.verdict === 'pass' && machine < 1 && own > Math.max(2 * minChange, 0.05);
  if (!explained && !hidden) return judged;
  const reason = `the calibration workload's time changed by ${signedPercent(machine - 1)}, which may ${explained ? 'explain it' : 'hide a slowdown'}`;
  return { ...judged, verdict: 'inconclusive', reason };
}

/** One metric of one pair, with its value in each trial of either side. */
interface Samples {
  pair: Pair;
  measured: Measured;
  sides: [base: number[], head: number[]];
}

function samplesOf(pair: Pair): Samples[] {
  const { base, head } = pair;
  const own = groupBy([head, base].flatMap(ownPerformanceOf), ({ metric }) => metric).map(
    ([measured]): Samples => ({
      ...{ pair, measured },
      sides: [
        base.performanceSamples?.[measured.metric] ?? [],
        head.performanceSamples?.[measured.metric] ?? [],
      ],
    }),
  );
  return [{ pair, measured: TIME, sides: [base.seconds, head.seconds] }, ...own];
}

const isUsable = (values: number[]): boolean => values.length > 0 && values.every((it) => it > 0);

function whyNotComparable(
  { pair, measured, sides }: Samples,
  sameMachine: boolean,
  { interleaved }: CompareOptions,
): TimingVerdict | undefined {
  if (!sameMachine) return { verdict: 'skipped', reason: 'the runs are from different machines' };
  if (!interleaved && pair.base.sliced !== pair.head.sliced)
    return { verdict: 'inconclusive', reason: 'one side was timed in slices, and the other not' };
  if (pair.base.oversubscribed || pair.head.oversubscribed)
    return { verdict: 'skipped', reason: 'it is oversubscribed' };
  const disturbed = (['base', 'head'] as const).filter((side) => pair[side].disturbed);
  if (disturbed.length > 0) {
    const reason = `other work took the cores of the ${disturbed.join(' and the ')}, which disturbed the times`;
    return { verdict: 'inconclusive', reason };
  }
  if (measured !== TIME && sides[0].length === 0)
    return { verdict: 'skipped', reason: `the base has no ${measured.metric}` };
  if (sides.every(isUsable)) return undefined;
  const what = measured === TIME ? 'timings' : `values of ${measured.metric}`;
  return { verdict: 'inconclusive', reason: `a side has no ${what}, or one that is not above 0` };
}

/** Under weak scaling, efficiency is per work unit. */
function efficiencyOf(reference: Point, point: Point): number {
  const workers = point.workers / reference.workers;
  const work =
    (point.workUnits ?? NaN) / (reference.workUnits ?? NaN) ||
    (point.particles ?? NaN) / (reference.particles ?? NaN);
  const growth = point.scaling === 'weak' ? work || workers : 1;
  return (median(reference.seconds) * growth) / median(point.seconds) / workers;
}

interface Compared extends Samples {
  change: Change;
}

function checkEfficiency(timed: readonly Compared[], options: CompareOptions): ComparedCheck[] {
  const parallel = timed.flatMap(({ pair, change }) => {
    const other = timed.find((it) => it.pair.name === pair.referenceName && it.pair !== pair);
    return other && pair.head.efficiency !== null
      ? [{ pair, reference: other.pair, change: efficiencyChange(other.change, change) }]
      : [];
  });
  const level = ALPHA.efficiency / Math.max(parallel.length, (options.points ?? 0) / 2);
  const judgements = judgeChanges(
    parallel.map(({ change }) => change),
    level,
    options,
  );
  return parallel.flatMap(({ pair, reference }, n) => {
    const judgement = judgements[n];
    const values = [
      efficiencyOf(reference.base, pair.base),
      efficiencyOf(reference.head, pair.head),
    ];
    return judgement
      ? checkOf(
          pair,
          { metric: 'efficiency', unit: '' },
          values,
          timingVerdictOf(judgement),
          options,
        )
      : [];
  });
}

/** `machine` is its `machineRatio`, or undefined if the records are from different machines. */
export function checkTimes(
  pairs: readonly Pair[],
  machine: number | undefined,
  options: CompareOptions,
): ComparedCheck[] {
  const all = pairs.flatMap(samplesOf);
  const compared = all
    .filter((samples) => !whyNotComparable(samples, machine !== undefined, options))
    .map((samples): [Samples, Compared] => {
      const [base, head] = samples.sides;
      const isTurned = performanceMetric(samples.measured).better === 'higher';
      const change = isTurned
        ? changeOf(head, base, options.interleaved)
        : changeOf(base, head, options.interleaved);
      return [samples, { ...samples, change: { ...change, isSliced: samples.pair.head.sliced } }];
    });
  const level = ALPHA.seconds / Math.max(compared.length, options.points ?? 0);
  // Each metric has its own usual noise, and it is far less in slices.
  const judgements = new Map(
    groupBy(compared, ([{ measured, pair }]) => [measured.metric, pair.head.sliced]).flatMap(
      (alike) => {
        const judged = judgeChanges(
          alike.map(([, { change }]) => change),
          level,
          options,
        );
        return alike.map(([samples], n) => [samples, judged[n]] as const);
      },
    ),
  );

  const checks = all.flatMap((samples): ComparedCheck[] => {
    const { pair, measured, sides } = samples;
    const judgement = judgements.get(samples);
    const judged = judgement
      ? netOfMachine(timingVerdictOf(judgement), machine ?? 1, options)
      : whyNotComparable(samples, machine !== undefined, options);
    if (!judged) return [];
    const medians = sides.every(isUsable) ? sides.map((values) => median(values)) : [];
    const hasGrown = measured === TIME && (judged.ratio ?? 1) > 1 + options.minChange;
    return [
      {
        ...checkOf(pair, measured, medians, judged, options),
        stage: hasGrown ? grownStage(pair, options.interleaved) : undefined,
      },
    ];
  });
  const timed = compared.flatMap(([, it]) => (it.measured === TIME ? it : []));
  return [...checks, ...checkEfficiency(timed, options)];
}
