// From the samples of each point to its figures in the record.
import { posix } from 'node:path';
import { mean, median, sum } from 'simple-statistics';
import { pointName } from '../../../reports/groups.ts';
import type { Network, Point, Scaling } from '../../../reports/record/schema.ts';
import { ALL_METRICS, measureNamed } from '../../measures/index.ts';
import type { Metric } from '../../measures/measure.ts';
import { metricsOf } from '../../runners/program/solver-file.ts';
import { mayLeaveHost } from '../../launchers/launchers.ts';
import type { Sample } from '../../launchers/protocol.ts';
import { type PlannedPoint, seriesKey } from '../../plan/plan.ts';
import type { External } from '../../runners/program/placeholders.ts';
import { medianInterval } from '../../statistics/intervals.ts';
import { karpFlatt, strongScaling } from '../../statistics/scaling.ts';
import { trialFolder } from '../../store/trial-folder.ts';
import type { PointResult } from '../../schedule/execute.ts';
import { rankFigures } from './ranks.ts';

export function mapValues<From, To>(
  from: Record<string, From>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(from).map(([key, value]) => [key, map(value, key)]));
}

export function subjectOf(
  point: PlannedPoint,
): Pick<Point, 'case' | 'size' | 'solver' | 'scaling' | 'maxSteps'> {
  const { size, choice, scaling, task } = point;
  return { case: point.case.name, size, solver: choice.label, scaling, maxSteps: task.maxSteps };
}

export function nameOf(point: PlannedPoint, withSolver = true): string {
  const { task, launcher } = point;
  return pointName(
    { ...subjectOf(point), workers: task.workers, launcher: launcher.name },
    withSolver,
  );
}

export function externalOf({
  choice: { program },
  case: theCase,
  size,
}: PlannedPoint): External | undefined {
  return (
    program && {
      program,
      case: theCase.sweep?.case ?? theCase.name,
      size,
      materials: theCase.materials,
    }
  );
}

/** The figures that the point may have. */
export function metricsAt({
  choice: { program },
  case: theCase,
}: PlannedPoint): Record<string, Metric> {
  const own = program && metricsOf(program);
  const known = Object.entries(own ?? {}).map(
    ([name, metric]) => [name, ALL_METRICS[name] ?? metric] as const,
  );
  return { ...Object.fromEntries(known), ...measureNamed(theCase.measure).metrics };
}

/** As Ruggirello and Schumacher count work. */
function workUnitsOf([sample]: readonly Sample[]): number {
  return sample ? sample.steps * (sample.cells + sample.particles) : NaN;
}

const secondsOf = (samples: readonly Sample[]): number[] => samples.map(({ seconds }) => seconds);

/** For each stage, its mean over the workers in each sample. */
function stageSeconds(samples: readonly Sample[]): Record<string, number[]> {
  return mapValues(samples[0]?.workers[0]?.stages ?? {}, (_, stage) =>
    samples.map(({ workers }) => mean(workers.map(({ stages }) => stages[stage] ?? 0))),
  );
}

function figuresOf(samples: readonly Sample[]): Partial<Point> {
  const [first] = samples;
  if (!first) return {};
  const { particles, steps, imbalance, rebalancings, reachedEnd, physics, norms, history } = first;
  const medianOf = (read: (sample: Sample) => number): number => median(samples.map(read));
  const medianSeconds = medianOf(({ seconds }) => seconds);
  const stages = stageSeconds(samples);
  const peaks = samples.map(({ peakMemoryBytes }) => peakMemoryBytes).filter((bytes) => bytes > 0);
  const total = (read: (worker: Sample['workers'][number]) => number): number | null =>
    Math.round(sum(first.workers.map(read))) || null;
  return {
    particles: particles || null,
    steps: steps || null,
    elements: first.initial.elements || undefined,
    workUnits: workUnitsOf(samples) || null,
    medianSeconds,
    secondsInterval: medianInterval(secondsOf(samples)),
    setupSeconds: medianOf(({ setupSeconds }) => setupSeconds),
    nsPerParticleStep: particles && steps ? (medianSeconds * 1e9) / (particles * steps) : null,
    peakMemoryBytes: peaks.length > 0 ? Math.round(median(peaks)) : null,
    peakMemoryInterval: peaks.length > 0 ? medianInterval(peaks) : null,
    allocatedBytes: total(({ allocatedBytes }) => allocatedBytes),
    usedBytes: total(({ usedBytes }) => usedBytes),
    imbalance,
    rebalancings: rebalancings?.length ? rebalancings : undefined,
    stages: mapValues(stages, (seconds) => median(seconds)),
    stageSeconds: stages,
    reachedEnd,
    physics,
    norms,
    history: history.map(({ step, time, kineticEnergy, internalEnergy }) => ({
      step,
      time,
      kineticEnergy,
      internalEnergy,
    })),
  };
}

/** Stages that exist only because there are several workers have no speedup. */
const OVERHEADS = ['packing', 'waiting', 'halos', 'rebalancing'];

function scalingOf(
  serial: readonly Sample[],
  result: PointResult,
  measured: Partial<Point>,
): Partial<Point> {
  const { point, samples } = result;
  const { workers } = point.task;
  const isWeak = point.scaling === 'weak';
  // Under weak scaling, what one worker would take for as many work units as this point had.
  const growth = isWeak ? workUnitsOf(samples) / workUnitsOf(serial) || workers : 1;
  const against = (one: number[] = [], many: number[] = []): Scaling =>
    strongScaling(
      one.map((seconds) => seconds * growth),
      many,
      workers,
    );

  const overall = against(secondsOf(serial), secondsOf(samples));
  const [before, after] = [stageSeconds(serial), stageSeconds(samples)];
  const stages = Object.keys(after).filter(
    (stage) =>
      !OVERHEADS.includes(stage) &&
      [before, after].every((it) => it[stage]?.every((seconds) => seconds > 0)),
  );
  const { projected } = measured;
  const speedup = (median(secondsOf(serial)) * growth) / (projected?.seconds ?? NaN);
  return {
    ...overall,
    serialFraction:
      isWeak || isOversubscribed(result) ? null : karpFlatt(overall.speedup ?? NaN, workers),
    stageScaling: Object.fromEntries(
      stages.map((stage) => [stage, against(before[stage], after[stage])]),
    ),
    projected: projected && { ...projected, speedup, efficiency: speedup / workers },
  };
}

export function isSound({ samples, failure }: PointResult): boolean {
  return samples.length > 0 && !failure;
}

export function isOversubscribed({ point: { task, launcher }, samples }: PointResult): boolean {
  return samples[0]?.oversubscribed ?? (task.workers > task.usableCores && !mayLeaveHost(launcher));
}

export function pointOf(result: PointResult, all: readonly PointResult[], network: Network): Point {
  const { point, samples, failure } = result;
  const { launcher, choice, task } = point;
  const serial = all.find(
    (it) => it.point.task.workers === 1 && seriesKey(it.point) === seriesKey(point) && isSound(it),
  );
  const measured = {
    ...figuresOf(samples),
    ...(choice.solver?.parallelism === 'ranks' &&
      rankFigures(samples, launcher.name === 'local' ? network : undefined)),
    ...(choice.program && {
      imbalance: null,
      reproducibility: choice.program.reproducibility,
      folder: posix.dirname(trialFolder('solve', nameOf(point), 0)),
    }),
    ...(result.snapshots && { folder: trialFolder('snapshots', nameOf(point), 0) }),
  };
  return {
    ...subjectOf(point),
    workers: task.workers,
    launcher: launcher.name,
    method: choice.method,
    sweep: point.case.sweep,
    inputs: point.inputs,
    oversubscribed: isOversubscribed(result),
    ...(failure ?? { status: 'ok' }),
    seconds: secondsOf(samples),
    speedup: null,
    efficiency: null,
    ...measured,
    ...(serial && isSound(result) && scalingOf(serial.samples, result, measured)),
  };
}
