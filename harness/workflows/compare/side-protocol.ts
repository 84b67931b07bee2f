// What a comparison asks of one of its sides. When two commits of bench itself are compared, each
// side runs its own commit's code, so these messages may be added to but never changed.
import type { RunRecord } from '../../../reports/record/schema.ts';
import type { LoopEdge } from '../../../solvers/solver.ts';
import type { Pause } from '../../launchers/slices/pauses.ts';
import type { Job, ProgramOrigin, TrialProcess } from '../../model/runner.ts';
import type { TrialResult } from '../../model/trial-result.ts';
import type { RunFlags } from '../../plan/flags.ts';

export const SIDE_PROCESS = 'harness/compare/side-process.js';

export type Times = Pick<TrialResult, 'seconds' | 'setupSeconds' | 'stages' | 'performance'>;

/** `trial` counts the point's finished trials, from 0. */
export type Timing = Times &
  Pick<TrialResult, 'lostSeconds' | 'process' | 'peakMemoryBytes'> & { trial: number };

/** Which trials of a point count as timings, and the times that they are to have. */
export interface Counted {
  trials: (Times & { trial: number })[];
  isDisturbed: boolean;
  isSliced: boolean;
  /** Of a sliced point: its trials in whole turns. */
  wholeTrials?: number[];
}

export type Request =
  | { plan: RunFlags; acrossSolvers: boolean; folder: string }
  /** With `shortestPause` it is sliced, and a failure does not count against its point. */
  | { trial: string; shortestPause?: number }
  /** Lets a sliced trial go on from an edge. The reply comes at once. */
  | { goOn: Pause[] }
  /** The reply is that trial's next edge, or its end. */
  | { follow: true }
  /** The record of the trials since the last such request without `keep`. */
  | { record: string; keep?: boolean; counted?: Record<string, Counted> };

export interface SidePlan {
  points: string[];
  repeats: number;
  /** By point. */
  programs?: Record<string, ProgramOrigin | undefined>;
  /** By point. A side without this gives no timings, and knows nothing of slices, `keep` and `counted`. */
  jobs?: Record<string, Pick<Job, 'isRemote' | 'oversubscribed'> & { workers: number }>;
}

export interface TrialEnd {
  finished: boolean;
  timing?: Timing;
  reason?: string;
}

export interface AtEdge {
  edge: LoopEdge;
  process: TrialProcess;
}

export type Reply =
  SidePlan | TrialEnd | AtEdge | RunRecord | { going: true } | { refusal: string };
