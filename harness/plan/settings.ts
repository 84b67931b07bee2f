// The values that --set, --sweep and a study give, and where each goes: to a program's parameters,
// or into the case.
import { InputError, hint } from '../input/input-error.ts';
import { filterValues, mapValues, unlessEmpty } from '../model/objects.ts';
import type { Runner } from '../model/runner.ts';
import { type Parameters, type Variant, typedValue } from '../model/workload.ts';
import type { Case } from './cases/case.ts';
import { CASE_KEYS, isCasePath } from './cases/schema.ts';
import { type Sweep, variantsOf } from './sweep.ts';

export interface Settings {
  set?: Variant;
  sweep?: Sweep;
}

/** The flags replace the study's values, whether those are set or swept. */
export function combined(study: Settings, flags: Settings): Required<Settings> {
  const isKept = (_: unknown, key: string): boolean =>
    !Object.hasOwn({ ...flags.set, ...flags.sweep }, key);
  return {
    set: { ...filterValues(study.set ?? {}, isKept), ...flags.set },
    sweep: { ...filterValues(study.sweep ?? {}, isKept), ...flags.sweep },
  };
}

export function keysOf({ set, sweep }: Settings): string[] {
  return Object.keys({ ...set, ...sweep });
}

/** A runner together with a case that it is to run. */
export type Pairing = [Runner, Case];

function goesIntoCase(key: string, [runner, theCase]: Pairing): boolean {
  return theCase.isPhysical && isCasePath(key) && !runner.usesParameter(key);
}

/** Why setting `key` would change nothing for any of these, in words that follow its name. */
export function whyUnused(key: string, pairings: readonly Pairing[]): string | undefined {
  const isUsedBy = (pairing: Pairing): boolean =>
    pairing[0].usesParameter(key) || (goesIntoCase(key, pairing) && pairing[0].usesCaseValue(key));
  if (pairings.some(isUsedBy)) return undefined;
  const solvers = [...new Set(pairings.map(([{ name }]) => name))].join(', ');
  const known = pairings.flatMap(([{ parameters }, theCase]) => [
    ...Object.keys({ ...parameters, ...theCase.parametersAt(theCase.defaultSize) }),
    ...(theCase.isPhysical ? CASE_KEYS : []),
  ]);
  if (key === 'steps' && !known.includes(key))
    return 'is not a parameter. Use --steps, or add steps to the parameters of the solver file.';
  if (known.includes(key) || pairings.some((pairing) => goesIntoCase(key, pairing)))
    return `is used by nothing, so its values would all run alike. Put {${key}} in the command or a template of ${solvers}.`;
  if (known.length === 0)
    return `is not a parameter of ${solvers}. Write {${key}}, with its braces, where the command should get the value.`;
  return `is not a parameter of ${solvers}${pairings.some(([, it]) => it.isPhysical) ? ' or a value of the case' : ''}. ${hint(key, [...new Set(known)])}`;
}

export interface Application {
  /** What changes the case itself. Its baseline then no longer holds. */
  caseValues: Variant;
  parameters: Parameters;
  /** All that sets this variant apart from the plain case. */
  variant: Variant | undefined;
}

/** Each variant that the settings make for one runner. Values that do not concern it make none. */
export function applicationsOf(
  { set, sweep }: Required<Settings>,
  pairing: Pairing,
  size: string,
): Application[] {
  const [runner, theCase] = pairing;
  const concerns = (_: unknown, key: string): boolean =>
    runner.usesParameter(key) || goesIntoCase(key, pairing);
  const ofCase = theCase.parametersAt(size);
  const defaults = { ...runner.parameters, ...ofCase };
  // Setting a parameter to the value that it has anyway leaves the point its name, pins and trend.
  const changed = filterValues(set, (value, key) => {
    const isDefault =
      runner.usesParameter(key) && typedValue(value) === typedValue(defaults[key] ?? NaN);
    return concerns(value, key) && !isDefault;
  });
  const clash = keysOf({ set: changed, sweep }).find(
    (key) => runner.label.includes(`:${key}=`) && runner.usesParameter(key),
  );
  if (clash !== undefined)
    throw new InputError(`${clash} is given twice: ${runner.label} sets it too.`);
  return variantsOf(filterValues(sweep, concerns)).map((swept) => {
    // The order in which values were set must not change the variant's name.
    const sorted = Object.entries(changed).sort(([a], [b]) => a.localeCompare(b, 'en'));
    const variant = { ...Object.fromEntries(sorted), ...swept };
    const own = filterValues({ ...set, ...swept }, (_, key) => runner.usesParameter(key));
    return {
      caseValues: filterValues(variant, (_, key) => goesIntoCase(key, pairing)),
      parameters: {
        ...filterValues(ofCase, (_, key) => !runner.label.includes(`:${key}=`)),
        ...mapValues(own, (value) => String(value)),
      },
      variant: unlessEmpty(variant),
    };
  });
}
