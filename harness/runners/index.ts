import { SOLVERS } from '../../solvers/index.ts';
import type { Solver, SolverOptions } from '../../solvers/solver.ts';
import { filesIn, findFile, looksLikePath, ownFiles } from '../input/catalogue.ts';
import { Errors, InputError, unknownName } from '../input/input-error.ts';
import { readText } from '../input/text-file.ts';
import { LIMITS } from '../input/limits.ts';
import { type Program, loadProgram } from './program/solver-file.ts';

/** A built-in solver with its options set, or a program of the user's own. */
export type SolverChoice = {
  /** The name, followed by the options that differ from their defaults: `name:key=value`. */
  label: string;
  /** Choices of one method solve the same discrete equations. A program is a method of its own. */
  method: string;
  options: SolverOptions;
} & ({ solver: Solver; program?: undefined } | { program: Program; solver?: undefined });

export const SOLVER_NAMES = SOLVERS.map(({ name }) => name);
export const BUILT_IN_METHODS = SOLVERS.map(({ method }) => method);

const registered = new Map<string, Program>();

function refuseTakenName({ name, source }: Program): void {
  if (SOLVER_NAMES.includes(name))
    throw new InputError(
      `${source}: its name, ${name}, is that of a built-in solver. Choose another.`,
    );
}

export function registerProgram(program: Program): void {
  refuseTakenName(program);
  registered.set(program.name, program);
}

/** Those of the project and of its working folder, and those registered. A broken one is complained of when it is used. */
export function ownPrograms(): Program[] {
  const ignored = new Errors();
  const paths = [...ownFiles('solver').values(), ...filesIn('.').values()];
  const isSolverFile = (path: string): boolean =>
    /\bcommand"?:/.test(readText(path, LIMITS.yaml.bytes));
  const found = paths.flatMap((path) =>
    ignored.attempt(() => (isSolverFile(path) ? [loadProgram(path)] : [])).flat(),
  );
  return [...found, ...registered.values()];
}

function chooseProgram(words: string): SolverChoice {
  const path = findFile('solver', words);
  const program =
    registered.get(words) ??
    (path === undefined ? ownPrograms().find(({ name }) => name === words) : loadProgram(path));
  if (!program) {
    const known = [...SOLVER_NAMES, ...ownFiles('solver').keys(), ...registered.keys()];
    throw unknownName('solver', words.replace(/:.*/s, ''), known);
  }
  refuseTakenName(program);
  return { program, label: program.name, method: `program:${program.name}`, options: {} };
}

/** Reads `name`, `name:key=value:key=value`, or the path of a solver file. */
export function chooseSolver(words: string): SolverChoice {
  const [name = '', ...settings] = words.split(':').map((part) => part.trim());
  const solver = looksLikePath(name)
    ? undefined
    : SOLVERS.find((candidate) => candidate.name === name);
  if (!solver) return chooseProgram(words);

  const known = new Map(Object.entries(solver.options));
  const options = Object.fromEntries([...known].map(([key, option]) => [key, option.default]));
  for (const setting of settings) {
    const [key = '', value = ''] = setting.split(/=(.*)/).map((part) => part.trim());
    const option = known.get(key);
    if (!option) throw unknownName(`option of ${name}:`, key, [...known.keys()]);
    if (!option.accepts(value)) {
      throw new InputError(`${name}: ${key} must be ${option.allowed}, got "${value}".`);
    }
    options[key] = value;
  }
  const changed = Object.entries(options).filter(
    ([key, value]) => value !== known.get(key)?.default,
  );
  const label = [name, ...changed.map((pair) => pair.join('='))].join(':');
  return { solver, options, label, method: solver.method };
}
