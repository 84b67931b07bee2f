import type { Metric } from '../measures/measure.ts';
import type { BaselineEntry } from './baseline.ts';
import type { Subject } from './check.ts';
import type { FoundPin } from './folders.ts';

export interface Moment {
  step: number;
  time: number;
  kineticEnergy: number;
  internalEnergy: number;
}

/** The physics of one trial. */
export interface Outcome {
  reachedEnd: boolean;
  physics: Record<string, number | null>;
  norms: Record<string, number | null>;
  history: Moment[];
}

/** One point of a run, with all that its checks need. */
export interface Observation extends Required<Subject> {
  /** Points that are alike in these three solve the same discrete equations. */
  method: string;
  inputs: string;
  maxSteps: number | undefined;
  /** Under weak scaling, finer than its size says; no run with fewer workers is like it. */
  refined: boolean;
  metrics: Record<string, Metric>;
  baseline: readonly BaselineEntry[];
  pins: readonly FoundPin[];
  initialMass: number;
  /** A user's program gives only the figures that its solver file reads. */
  program?: { reproducibility?: number };
  /** One for each trial; none if the point did not finish. */
  outcomes: Outcome[];
}
