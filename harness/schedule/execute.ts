// Runs trials one at a time, and gathers what they give.
import { resolve } from 'node:path';
import { pointKey, studyKey } from '../../reports/record/point-key.ts';
import type { Failure } from '../../solvers/failures.ts';
import { calibrate } from '../machine/calibration.ts';
import { type RunPoint, type TrialContext, identityOf } from '../model/runner.ts';
import type { KernelTimings, Outcome, TrialResult } from '../model/trial-result.ts';
import { trialFolder } from '../store/trial-folder.ts';
import { type Schedule, type Trial, trialsOf } from './trials.ts';

export interface PointResults<Point extends RunPoint = RunPoint> {
  point: Point;
  /** One for each timed trial. */
  results: TrialResult[];
  kernels?: KernelTimings;
  /** How many were written. */
  snapshots?: number;
  /** Once a trial has failed, the point's others are not run. */
  failure?: Failure;
}

export interface RunResults<Point extends RunPoint = RunPoint> {
  points: PointResults<Point>[];
  /** The calibration workload's time after each trial. */
  calibration: number[];
  trialsLeft: number;
}

export interface ProgressListener {
  /** A line about what comes before the trials, such as a build. */
  say(line: string): void;
  started(trial: Trial, queue: readonly Trial[]): void;
  advanced(fraction: number): void;
  finished(trial: Trial, outcome: Outcome | undefined): void;
}

export function noResults<Point extends RunPoint>(points: readonly Point[]): RunResults<Point> {
  return {
    points: points.map((point) => ({ point, results: [] })),
    calibration: [],
    trialsLeft: 0,
  };
}

export function isFinished({ results, failure }: PointResults): boolean {
  return results.length > 0 && !failure;
}

/** Points with the same key end in the same state. */
export function pictureKey(point: RunPoint): string {
  return `${studyKey(identityOf(point))} ${point.runner.method}`;
}

function resultsOf({ points }: RunResults, point: RunPoint): PointResults {
  const found = points.find((candidate) => candidate.point === point);
  if (!found) throw new Error('A trial belongs to no point.');
  return found;
}

/** Runs one trial, in a folder under `context.folder`, and adds what it gave to `run`. Undefined if it was stopped. */
export async function perform(
  { point, kind }: Trial,
  run: RunResults,
  context: Omit<TrialContext, 'pictures'>,
): Promise<Outcome | undefined> {
  // Pictures come from the point with the most workers, which shows how they share the model.
  const isPictured = run.points.some(
    ({ point: other, results }) =>
      results.length > 0 &&
      other.job.resources.workers >= point.job.resources.workers &&
      pictureKey(other) === pictureKey(point),
  );
  const own = resultsOf(run, point);
  const folder = resolve(
    context.folder,
    trialFolder(kind, pointKey(identityOf(point)), own.results.length),
  );
  const outcome = await point.job.run(kind, { ...context, folder, pictures: !isPictured });
  if (!outcome) return undefined;

  if ('result' in outcome) own.results.push(outcome.result);
  else Object.assign(own, outcome);
  run.calibration.push(calibrate());
  return outcome;
}

/** The schedule's trials that the run does not hold yet. */
function trialsLeftOf(schedule: Schedule, run: RunResults): Trial[] {
  const done = new Map(run.points.map(({ point, results }) => [point, results.length]));
  return trialsOf(schedule).filter(({ point, kind }) => {
    const own = resultsOf(run, point);
    if (own.failure) return false;
    if (kind !== 'solve') return own[kind] === undefined;
    const held = done.get(point) ?? 0;
    done.set(point, held - 1);
    return held <= 0;
  });
}

/** Runs the trials that `run` lacks, and offers the results after each but the last. */
export async function execute<Point extends RunPoint>(
  schedule: Schedule<Point>,
  run: RunResults<Point>,
  progress: ProgressListener,
  { stop, folder }: Pick<TrialContext, 'stop' | 'folder'>,
  checkpoint: (run: RunResults<Point>) => void,
): Promise<RunResults<Point>> {
  const { timeout, snapshots } = schedule;
  const context = {
    timeout,
    snapshots,
    stop,
    folder,
    onProgress: progress.advanced.bind(progress),
  };
  let queue = trialsLeftOf(schedule, run);
  for (let [trial] = queue; trial && !stop.aborted; [trial] = queue) {
    progress.started(trial, queue);
    progress.finished(trial, await perform(trial, run, context));
    queue = trialsLeftOf(schedule, run);
    if (queue.length > 0) checkpoint({ ...run, trialsLeft: queue.length });
  }
  return { ...run, trialsLeft: queue.length };
}
