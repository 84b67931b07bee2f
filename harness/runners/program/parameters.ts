// A program's parameters at one point: its defaults, what overrides them, and what is derived.
import { InputError, hint } from '../../input/input-error.ts';
import { parseNumber } from '../../input/tables/number.ts';
import { filterValues, unlessEmpty } from '../../model/objects.ts';
import type { Resources } from '../../model/resources.ts';
import type { Parameters, Workload } from '../../model/workload.ts';
import { parseFormula } from './arithmetic.ts';
import { pathsInTrials } from './placeholders.ts';
import type { Program } from './program.ts';

/** What a formula may use of the resources. `scale` is the workers under weak scaling, and else 1. */
export const RESOURCE_NAMES = ['workers', 'ranks', 'threads', 'nodes', 'scale'];

/** These names, and all from which those that are derived follow. */
export function withSources(names: Iterable<string>, derived: Program['derived']): Set<string> {
  const all = new Set(names);
  for (const name of all) {
    const formula = Object.hasOwn(derived, name) ? derived[name] : undefined;
    for (const source of formula === undefined ? [] : parseFormula(formula).names) all.add(source);
  }
  return all;
}

/**
 * The derived values by which a trial's problem grows: those that follow `scale`, or else any resource.
 * Undefined if the program is given a resource itself, and may take its size from that.
 */
export function sizeValuesOf(program: Program, parameters: Parameters): Parameters | undefined {
  const given = pathsInTrials(program);
  const following = (resources: readonly string[]): Parameters | undefined =>
    unlessEmpty(
      filterValues(parameters, (_, name) => {
        const sources = withSources([name], program.derived);
        const isDerived = Object.hasOwn(program.derived, name);
        return isDerived && given.includes(name) && resources.some((it) => sources.has(it));
      }),
    );
  const isToldDirectly = RESOURCE_NAMES.some((name) => given.includes(name));
  return following(['scale']) ?? (isToldDirectly ? undefined : following(RESOURCE_NAMES));
}

/** Those that the program declares or uses, with the derived ones last. */
export function parametersAt(
  { parameters: defaults, derived, used }: Program,
  { parameters: given, scaling, maxSteps, physical }: Workload,
  resources: Resources,
): Parameters {
  const parameters = new Map(
    Object.entries({
      ...defaults,
      ...filterValues(given, (_, name) => Object.hasOwn(defaults, name) || used.includes(name)),
    }),
  );
  if (maxSteps !== undefined && parameters.has('steps')) parameters.set('steps', String(maxSteps));
  const fixed = Object.keys(derived).find((name) => parameters.has(name));
  if (fixed !== undefined)
    throw new InputError(`${fixed} is derived, so it cannot be set. Set what it is derived from.`);

  const scale = scaling === 'weak' ? resources.workers : 1;
  const others = Object.entries({ ...physical?.problem, ...resources, scale });
  const numbers = new Map(others.filter((it): it is [string, number] => typeof it[1] === 'number'));
  const valueOf = (name: string, user: string): number => {
    const [text, formula] = [parameters.get(name), Object.hasOwn(derived, name) && derived[name]];
    if (text === undefined && formula) return derive(name, formula);
    const value = text === undefined ? numbers.get(name) : parseNumber(text);
    if (value !== undefined && !Number.isNaN(value)) return value;
    const known = [...parameters.keys(), ...Object.keys(derived), ...numbers.keys()];
    throw new InputError(
      text === undefined
        ? `derived.${user} uses ${name}, which is not known here. ${hint(name, [...new Set(known)])}`
        : `derived.${user} uses ${name}, which is ${JSON.stringify(text)} and not a number.`,
    );
  };
  const derive = (name: string, formula: string): number => {
    const value = parseFormula(formula).evaluate((source) => valueOf(source, name));
    if (!Number.isFinite(value))
      throw new InputError(`derived.${name} is ${value} on ${resources.workers} workers.`);
    parameters.set(name, String(value));
    return value;
  };
  for (const [name, formula] of Object.entries(derived)) derive(name, formula);
  return Object.fromEntries(parameters);
}
