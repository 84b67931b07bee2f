// Time and parallel efficiency, head against base.
import { median } from 'simple-statistics';
import type { ComparedCheck } from '../../../reports/comparison/comparison.ts';
import { signedPercent } from '../../../reports/format.ts';
import type { Point, RunRecord } from '../../../reports/record/schema.ts';
import {
  ALPHA,
  type Change,
  type Judgement,
  changeOf,
  efficiencyChange,
  intervalOf,
  judgeChanges,
} from '../../statistics/slowdown.ts';
import { type Pair, type CompareOptions, about } from './pairs.ts';

const DOUBTS = { trials: 'too few trials to tell', noise: 'too much noise to tell' };

/** The calibration workload's time, head over base; 1 unless it clearly moved. */
export function machineRatio(base: RunRecord, head: RunRecord): number {
  const [before, after] = [base.calibration, head.calibration];
  if (!before || before.workload !== after?.workload) return 1;
  const change = changeOf(before.seconds, after.seconds, false);
  const interval = intervalOf(change);
  return interval && (interval.low > 1 || interval.high < 1) ? Math.exp(change.value) : 1;
}

function grownStage({ base, head }: Pair): ComparedCheck['stage'] {
  if (Object.keys(base.stages ?? {}).length === 0) return undefined;
  const [stage] = Object.entries(head.stages ?? {})
    .map(([name, seconds]) => ({ name, seconds, before: base.stages?.[name] ?? 0 }))
    .filter(({ seconds, before }) => seconds > before)
    .sort((a, b) => b.seconds - b.before - (a.seconds - a.before));
  return (
    stage && { name: stage.name, ratio: stage.before > 0 ? stage.seconds / stage.before : null }
  );
}

function checkOf(
  pair: Pair,
  metric: 'seconds' | 'efficiency',
  [expected, actual]: number[],
  { minChange }: CompareOptions,
): Omit<ComparedCheck, 'verdict'> {
  return {
    ...about(pair),
    ...{ metric, kind: 'performance', unit: metric === 'seconds' ? 's' : '' },
    expected: expected ?? null,
    actual: actual ?? null,
    tolerance: expected === undefined ? null : minChange * expected,
    source: 'The base',
  };
}

type TimingVerdict = Pick<
  ComparedCheck,
  'verdict' | 'ratio' | 'interval' | 'repeatsNeeded' | 'reason'
>;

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

const hasTimes = ({ seconds }: Point): boolean =>
  seconds.length > 0 && seconds.every((value) => value > 0);

function whyNotComparable({ base, head }: Pair, sameMachine: boolean): TimingVerdict | undefined {
  if (!sameMachine) return { verdict: 'skipped', reason: 'the runs are from different machines' };
  if (base.oversubscribed || head.oversubscribed)
    return { verdict: 'skipped', reason: 'it is oversubscribed' };
  if (hasTimes(base) && hasTimes(head)) return undefined;
  return { verdict: 'inconclusive', reason: 'a side has no timings, or one that is not above 0' };
}

/** Under weak scaling, efficiency is per work unit. */
function efficiencyOf(one: Point, many: Point): number {
  const work = (many.workUnits ?? NaN) / (one.workUnits ?? NaN) || many.workers;
  const growth = many.scaling === 'weak' ? work : 1;
  return (median(one.seconds) * growth) / median(many.seconds) / many.workers;
}

function checkEfficiency(timed: readonly Timed[], options: CompareOptions): ComparedCheck[] {
  const parallel = timed.flatMap(({ pair, change }) => {
    const one = timed.find((other) => other.pair.name === pair.serialName && other.pair !== pair);
    return one ? [{ pair, one: one.pair, change: efficiencyChange(one.change, change) }] : [];
  });
  const level = ALPHA.efficiency / Math.max(parallel.length, (options.points ?? 0) / 2);
  const changes = parallel.map(({ change }) => change);
  const judgements = judgeChanges(changes, level, options.minChange);
  return parallel.flatMap(({ pair, one }, n) => {
    const judgement = judgements[n];
    if (!judgement) return [];
    // It was judged as a loss, which is worse when higher.
    const { ratio, interval } = judgement;
    const figures = [efficiencyOf(one.base, pair.base), efficiencyOf(one.head, pair.head)];
    return {
      ...checkOf(pair, 'efficiency', figures, options),
      ...timingVerdictOf(judgement),
      ratio: 1 / ratio,
      interval: interval && { ...interval, low: 1 / interval.high, high: 1 / interval.low },
    };
  });
}

interface Timed {
  pair: Pair;
  change: Change;
}

/** `machine` is its `machineRatio`, or undefined if the records are from different machines. */
export function checkTimes(
  pairs: readonly Pair[],
  machine: number | undefined,
  options: CompareOptions,
): ComparedCheck[] {
  const timed = pairs
    .filter((pair) => !whyNotComparable(pair, machine !== undefined))
    .map((pair) => ({
      pair,
      change: changeOf(pair.base.seconds, pair.head.seconds, options.interleaved),
    }));
  const level = ALPHA.seconds / Math.max(timed.length, options.points ?? 0);
  const judgements = judgeChanges(
    timed.map(({ change }) => change),
    level,
    options.minChange,
  );

  const times = pairs.flatMap((pair): ComparedCheck[] => {
    const medians = [pair.base, pair.head].every(hasTimes)
      ? [median(pair.base.seconds), median(pair.head.seconds)]
      : [];
    const judgement = judgements[timed.findIndex((it) => it.pair === pair)];
    const judged = judgement
      ? netOfMachine(timingVerdictOf(judgement), machine ?? 1, options)
      : whyNotComparable(pair, machine !== undefined);
    const stage = (judged?.ratio ?? 1) > 1 + options.minChange ? grownStage(pair) : undefined;
    return judged ? [{ ...checkOf(pair, 'seconds', medians, options), ...judged, stage }] : [];
  });
  return [...times, ...checkEfficiency(timed, options)];
}
