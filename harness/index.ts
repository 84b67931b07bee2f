// The library: what `import … from 'particle-bench'` gives.
import type { Comparison } from '../reports/comparison/comparison.ts';
import type { RunRecord } from '../reports/record/schema.ts';
import { type ProgramDefinition, defineProgram } from './runners/program/solver-file.ts';
import { registerProgram } from './runners/index.ts';
import { type RunFlags, minimumChange, readFlags } from './plan/flags.ts';
import { compareRecords } from './workflows/compare/records.ts';
import type { LAUNCHER_NAMES } from './launchers/launchers.ts';
import type { ProgressListener } from './schedule/execute.ts';
import { prepare } from './workflows/run/prepare.ts';
import { Progress } from './schedule/progress.ts';
import { runSuite as runPrepared } from './workflows/run/run-suite.ts';
import { readRecord as read, recordPath } from './store/read.ts';

export type { ComparedCheck, Comparison } from '../reports/comparison/comparison.ts';
export { type Format, render } from '../reports/index.ts';
export type { Point, RecordedCheck, RunRecord } from '../reports/record/schema.ts';
export { InputError } from './input/input-error.ts';
export type { ProgramDefinition as SolverDefinition };

/** As the flags of `bench run`. */
export interface RunOptions {
  suite?: string;
  cases?: string[];
  solvers?: string[];
  size?: string;
  workers?: number[];
  repeats?: number;
  steps?: number;
  launcher?: (typeof LAUNCHER_NAMES)[number];
  baselines?: string;
  /** In seconds. */
  timeout?: number;
  out?: string;
  /** Show progress on standard error. */
  progress?: boolean;
  /** Stops the run, which then gives the record of what was measured. */
  signal?: AbortSignal;
}

const SILENT: ProgressListener = {
  started: () => undefined,
  advanced: () => undefined,
  finished: () => undefined,
};

/** Runs, checks and stores a suite. A failed check is in the record; bad input throws an InputError. */
export async function runSuite(options: RunOptions): Promise<RunRecord> {
  const { suite, size, baselines, launcher = 'local', out = 'bench-results' } = options;
  const flags: RunFlags = {
    ...{ suite, size, baselines, launcher, out, case: options.cases, solver: options.solvers },
    workers: options.workers?.join(),
    repeats: options.repeats?.toString(),
    steps: options.steps?.toString(),
    timeout: options.timeout?.toString(),
  };
  const progress = options.progress ? new Progress() : SILENT;
  const stop = options.signal ?? new AbortController().signal;
  return (await runPrepared(await prepare(readFlags(flags)), { flags, out, progress, stop }))
    .record;
}

/** From a run.json, its folder, or a store's latest run. */
export function readRecord(path: string): RunRecord {
  return read(recordPath(path));
}

/** As `bench compare` on two records. */
export function compare(
  base: RunRecord,
  head: RunRecord,
  options: { minChange?: number } = {},
): Comparison {
  const minChange = minimumChange(options.minChange?.toString());
  const all = { minChange, interleaved: false, acrossSolvers: false };
  return compareRecords({ label: base.id, record: base }, { label: head.id, record: head }, all);
}

/** Makes a program known by its name, as a solver file in `folder` with this content would. */
export function registerSolver(definition: ProgramDefinition, folder = '.'): void {
  registerProgram(defineProgram(definition, folder));
}
