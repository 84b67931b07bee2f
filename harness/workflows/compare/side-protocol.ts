// What a comparison asks of one of its sides. When two commits of bench itself are compared, each
// side runs its own commit's code, so these messages may be added to but never changed.
import type { RunRecord } from '../../../reports/record/schema.ts';
import type { RunFlags } from '../../plan/flags.ts';
import type { ProgramOrigin } from '../../model/runner.ts';

export const SIDE_PROCESS = 'harness/compare/side-process.js';

export type Request =
  | { plan: RunFlags; acrossSolvers: boolean; folder: string }
  | { trial: string }
  /** The record of the trials since the last such request. */
  | { record: string };

export interface SidePlan {
  points: string[];
  repeats: number;
  /** By point. */
  programs?: Record<string, ProgramOrigin | undefined>;
}

export type Reply = SidePlan | { finished: boolean } | RunRecord | { refusal: string };
