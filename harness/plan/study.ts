// One study's points: each solver that can run its case, on each number of workers.
import { type Expected, baselineFolders, loadExpected } from '../checks/folders.ts';
import { inputsDigest } from '../checks/pins.ts';
import type { Machine } from '../../reports/record/schema.ts';
import type { Problem } from '../../solvers/problem.ts';
import type { Task } from '../../solvers/solver.ts';
import type { Case } from './cases/case.ts';
import { InputError, listed } from '../input/input-error.ts';
import { LIMITS } from '../input/limits.ts';
import type { Program } from '../runners/program/solver-file.ts';
import { SOLVER_NAMES, type SolverChoice, chooseSolver, ownPrograms } from '../runners/index.ts';
import type { Study } from './suite.ts';
import { refinedFor } from './cases/weak-scaling.ts';
import { LOCAL, type Launcher, mayLeaveHost } from '../launchers/launchers.ts';
import { mentions } from '../runners/program/placeholders.ts';
import { excessOf } from '../runners/built-in/size-limits.ts';
import type { Overrides } from './plan.ts';
import { defaultWorkers } from '../model/resources.ts';

export interface PlannedPoint {
  case: Case;
  size: string;
  choice: SolverChoice;
  task: Task;
  scaling: 'strong' | 'weak';
  launcher: Launcher;
  /** The digest of the problem and its measure. */
  inputs: string;
  expected: Expected;
  /** Figures to follow over the case's sizes. */
  converge: string[];
  /** Also time its kernels alone. */
  kernels: boolean;
}

export const LEFT_OUT = 'Left out: ';

export interface Setting {
  overrides: Overrides;
  machine: Machine;
  /** All that the run names. */
  programs: Program[];
  notes: Set<string>;
}

function refusalOf(
  { solver, program }: SolverChoice,
  theCase: Case,
  problem: Problem,
  workers: number,
): string | undefined {
  if (program) {
    const { cases, source } = program;
    const isFor = cases?.includes(theCase.sweep?.case ?? theCase.name) ?? true;
    return isFor ? undefined : `${source} is for ${cases?.join(', ') ?? ''}`;
  }
  return solver.parallelism === 'threads' && workers > LIMITS.threads
    ? `it takes at most ${LIMITS.threads} threads`
    : solver.refusal(problem, workers);
}

function workerCounts(
  { program, label }: SolverChoice,
  study: Study,
  { overrides, machine, notes }: Setting,
): number[] {
  const given = overrides.workers ?? study.workers;
  if (!program || mentions(program, 'workers'))
    return given?.toSorted((a, b) => a - b) ?? defaultWorkers(machine.usableCores);
  if (given?.some((count) => count > 1))
    notes.add(`${label} is never told the number of workers: its solver file has no {workers}.`);
  return given?.toSorted((a, b) => a - b) ?? [1];
}

/** A case's own name stands for every solver that can run it, and for the project's that name it. */
function allSolversFor({ name }: Case): SolverChoice[] {
  const own = ownPrograms().filter(({ cases }) => cases?.includes(name));
  return [...SOLVER_NAMES, ...own.map((program) => program.name)].map(chooseSolver);
}

function expectedOf(theCase: Case, { overrides, programs, notes }: Setting): Expected {
  const expected = loadExpected(theCase, baselineFolders(overrides.baselines), [
    ...programs,
    ...ownPrograms(),
  ]);
  if (!expected.baseline && expected.pins.length === 0) {
    const subject = theCase.sweep ? `The sweep of ${theCase.sweep.case}` : theCase.name;
    notes.add(
      `${subject} has no baseline and no pins, so only invariants and equivalence are checked.`,
    );
  }
  return expected;
}

export function pointsOf(study: Study, setting: Setting): PlannedPoint[] {
  const { overrides, machine, notes } = setting;
  const {
    case: theCase,
    size = theCase.defaultSize,
    scaling = 'strong',
    kernels = false,
    converge = [],
  } = study;
  const sized = theCase.problemAt(size);
  if (scaling === 'weak' && sized.bodies.some(({ shape }) => shape === 'particles'))
    throw new InputError(
      `${theCase.name} cannot be scaled weakly: a table of particles cannot be refined.`,
    );
  const expected = expectedOf(theCase, setting);
  const maxSteps = overrides.steps ?? study.steps;

  const chosen = overrides.solvers ?? study.solvers;
  /** From the reason to the solvers. */
  const refusals = new Map<string, Set<string>>();
  const points = (chosen ?? allSolversFor(theCase)).flatMap((choice) =>
    workerCounts(choice, study, setting).flatMap((workers): PlannedPoint[] => {
      const { solver, program, options, label } = choice;
      const problem = scaling === 'weak' ? refinedFor(sized, workers) : sized;
      const launcher = solver?.parallelism === 'ranks' ? (overrides.launcher ?? LOCAL) : LOCAL;
      const isRemote = mayLeaveHost(launcher);
      const task = {
        ...{ solver: solver?.name ?? label, options, problem, workers, maxSteps },
        usableCores: machine.usableCores,
        memoryLimitBytes: isRemote ? Number.MAX_SAFE_INTEGER : machine.memoryBytes,
      };
      const refusal = refusalOf(choice, theCase, problem, workers) ?? (solver && excessOf(task));
      if (refusal !== undefined) {
        refusals.set(refusal, new Set(refusals.get(refusal)).add(label));
        return [];
      }
      if (program && maxSteps !== undefined && !mentions(program, 'steps'))
        notes.add(`${label} runs to its end: its solver file has no {steps}.`);
      const inputs = inputsDigest({ problem, measure: theCase.measure });
      return [
        {
          case: theCase,
          size,
          choice,
          task,
          scaling,
          launcher,
          inputs,
          expected,
          converge,
          kernels,
        },
      ];
    }),
  );
  const lines = [...refusals].map(
    ([reason, labels]) =>
      `${listed([...labels], 'and')} cannot run ${theCase.name} (${size}): ${reason}.`,
  );
  // A solver that was named for this case must run it. One that was named for a whole suite may pass
  // over a case, but not over some of its worker counts. Of all solvers, those that can are enough.
  const isForSuite = overrides.solvers !== undefined && !overrides.cases;
  const ranInPart = points.some(({ choice }) =>
    [...refusals.values()].some((it) => it.has(choice.label)),
  );
  if (lines.length > 0 && (isForSuite ? ranInPart : chosen !== undefined || points.length === 0))
    throw new InputError(lines.join('\n'));
  for (const line of lines) notes.add(`${LEFT_OUT}${line}`);
  return points;
}
