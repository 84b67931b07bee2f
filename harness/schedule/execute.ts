import { hostname } from 'node:os';
import { resolve } from 'node:path';
import type { Check } from '../checks/check.ts';
import { checkMaterials } from '../checks/materials.ts';
import type { Failure } from '../../solvers/failures.ts';
import { type Supervision, launch } from '../launchers/launch.ts';
import type { Job, KernelSamples, Outcome, Sample } from '../launchers/protocol.ts';
import { calibrate } from '../machine/calibration.ts';
import { memoryFailureOf } from '../runners/built-in/size-limits.ts';
import { type Plan, type PlannedPoint, pictureKey } from '../plan/plan.ts';
import { type Trial, trialsOf } from './trials.ts';
import { trialFolder } from '../store/trial-folder.ts';
import { externalOf, nameOf } from '../workflows/run/points.ts';

export interface PointResult {
  point: PlannedPoint;
  samples: Sample[];
  kernels?: KernelSamples;
  /** How many were written. */
  snapshots?: number;
  /** Once a trial has failed, the point's others are not run. */
  failure?: Failure;
}

export interface Results {
  points: PointResult[];
  materialChecks: Check[];
  /** The calibration workload's time after each trial. */
  calibration: number[];
  trialsLeft: number;
}

export interface ProgressListener {
  started(trial: Trial, queue: readonly Trial[]): void;
  advanced(fraction: number): void;
  finished(trial: Trial, outcome: Outcome | undefined): void;
}

export function noResults(plan: Plan): Results {
  return {
    points: plan.points.map((point) => ({ point, samples: [] })),
    materialChecks: plan.materialTests ? checkMaterials() : [],
    calibration: [],
    trialsLeft: 0,
  };
}

function resultOf({ points }: Results, point: PlannedPoint): PointResult {
  const result = points.find((candidate) => candidate.point === point);
  if (!result) throw new Error('A trial belongs to no point.');
  return result;
}

export interface Conditions extends Omit<Supervision, 'launcher'> {
  /** Under which trials get their folders. */
  folder: string;
  snapshots?: number;
}

/** Runs one trial, and adds what it gave to the results. Undefined if it was stopped. */
export async function perform(
  { point, kind }: Trial,
  results: Results,
  { folder, snapshots, ...supervision }: Conditions,
  start = launch,
): Promise<Outcome | undefined> {
  // Pictures come from the point with the most workers, which shows how they share the model.
  const pictured = results.points.some(
    ({ point: other, samples }) =>
      pictureKey(other) === pictureKey(point) &&
      samples.length > 0 &&
      other.task.workers >= point.task.workers,
  );
  const result = resultOf(results, point);
  const { task, launcher } = point;
  const external = externalOf(point);
  const job: Job = {
    ...{ kind, external, measure: point.case.measure, pictures: !pictured },
    task: kind === 'snapshots' ? { ...task, snapshots } : task,
    host: { name: hostname(), usableCores: task.usableCores },
    folder: resolve(folder, trialFolder(kind, nameOf(point), result.samples.length)),
  };
  const failure = external ? undefined : memoryFailureOf(task);
  const outcome = failure ? { failure } : await start(job, { ...supervision, launcher });
  if (!outcome) return undefined;

  if ('sample' in outcome) result.samples.push(outcome.sample);
  else Object.assign(result, outcome);
  results.calibration.push(calibrate());
  return outcome;
}

/** The plan's trials that the results do not hold yet. */
function trialsLeftOf(plan: Plan, results: Results): Trial[] {
  const done = new Map(results.points.map(({ point, samples }) => [point, samples.length]));
  return trialsOf(plan).filter(({ point, kind }) => {
    const result = resultOf(results, point);
    if (result.failure) return false;
    if (kind !== 'solve') return result[kind] === undefined;
    const held = done.get(point) ?? 0;
    done.set(point, held - 1);
    return held <= 0;
  });
}

/** Runs the trials that `results` lacks, one at a time, and offers the results after each but the last. */
export async function execute(
  plan: Plan,
  results: Results,
  progress: ProgressListener,
  { stop, folder }: Pick<Conditions, 'stop' | 'folder'>,
  checkpoint: (results: Results) => void,
  start = launch,
): Promise<Results> {
  const { timeout, snapshots } = plan;
  const conditions = {
    timeout,
    snapshots,
    stop,
    folder,
    onProgress: progress.advanced.bind(progress),
  };
  let queue = trialsLeftOf(plan, results);
  for (let [trial] = queue; trial && !stop.aborted; [trial] = queue) {
    progress.started(trial, queue);
    progress.finished(trial, await perform(trial, results, conditions, start));
    queue = trialsLeftOf(plan, results);
    if (queue.length > 0) checkpoint({ ...results, trialsLeft: queue.length });
  }
  return { ...results, trialsLeft: queue.length };
}
