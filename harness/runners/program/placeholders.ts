// {workers}, {size}, {bodies[0].radius in mm} and the like, in a solver file's commands and templates.
import type { Material } from '../../../solvers/problem.ts';
import type { Task } from '../../../solvers/solver.ts';
import { InputError } from '../../input/input-error.ts';
import { keysOf, lookUp } from '../../input/paths.ts';
import { conversionOf, siUnitOf } from '../../input/units.ts';
import { LIMITS } from '../../input/limits.ts';
import type { Program } from './solver-file.ts';

/** What a program's trial has beside its task. */
export interface External {
  program: Program;
  case: string;
  size: string;
  materials: Record<string, Material>;
}

const INSIDE = String.raw`([A-Za-z]\w*(?:\.[\w-]+|\[\d+\])*)(?: in ([^{}'"]{1,30}))?`;
/** One after a dollar sign belongs to a shell, or to LAMMPS. */
export const PLACEHOLDER = new RegExp(String.raw`(?<![$\\{])\{${INSIDE}\}(?!\})`, 'g');
const ESCAPED_OR_PLAIN = new RegExp(String.raw`\{(\{${INSIDE}\})\}|(?<!\$)\{${INSIDE}\}`, 'g');

export function parametersOf(
  { program, ...names }: External,
  { problem, workers, maxSteps }: Task,
): Record<string, unknown> {
  const { nodeSpacing = problem.cell } = problem;
  return {
    workers,
    steps: maxSteps ?? LIMITS.steps,
    dir: program.folder,
    ...names,
    ...problem,
    nodeSpacing,
  };
}

/** Twelve digits hide the noise of converting units, and fit the twenty columns of old input formats. */
export function printed(value: unknown): string {
  return String(typeof value === 'number' ? Number(value.toPrecision(12)) : value);
}

export function inUnit(value: unknown, unit: string): number {
  const conversion = conversionOf(unit, siUnitOf(unit) ?? '');
  if (typeof conversion === 'string') throw new InputError(`${unit} is not a known unit`);
  if (typeof value !== 'number') throw new InputError(`only a number can be given in ${unit}`);
  return (value - conversion.offset) / conversion.factor;
}

/** A value goes in as it is: nothing in it is split, or read by a shell. */
export function filled(word: string, parameters: object): string {
  return word.replace(
    ESCAPED_OR_PLAIN,
    (whole, escaped?: string, _path?, _unit?, path: string = '', unit?: string) => {
      if (escaped !== undefined) return escaped;
      const found = lookUp(parameters, keysOf(path));
      if ('problem' in found)
        throw new InputError(
          `${whole} is no placeholder: ${found.problem} For plain braces, write {${whole}}.`,
        );
      if (typeof found.value === 'object')
        throw new InputError(
          `${whole} holds several values. Name one, as in {bodies[0].velocity[2]}.`,
        );
      return printed(unit === undefined ? found.value : inUnit(found.value, unit));
    },
  );
}

export function mentions(
  { command, before = [], after = [], env, decks }: Program,
  name: 'workers' | 'steps',
): boolean {
  const pattern = new RegExp(String.raw`\{(?:[{%][^{}]{0,200})?\b${name}\b`);
  return [...command, ...before, ...after, ...Object.values(env), ...Object.values(decks)].some(
    (text) => pattern.test(text),
  );
}
