// One case, with some of its parameters at several values.
import { InputError } from '../input/input-error.ts';
import { childOf, keysOf, lookUp } from '../input/paths.ts';
import { LIMITS } from '../input/limits.ts';
import type { ParameterValue, Variant } from '../model/workload.ts';
import { SIZE_KEYS } from './cases/schema.ts';

/** From the name of a parameter, or a path in the case, to its values. */
export type Sweep = Record<string, ParameterValue[]>;

/** Every combination, with the last parameter running fastest. */
export function variantsOf(sweep: Sweep): Variant[] {
  const count = Object.values(sweep).reduce((all, values) => all * values.length, 1);
  if (count > LIMITS.variants)
    throw new InputError(
      `The sweep has ${count} combinations, and the limit is ${LIMITS.variants}.`,
    );
  return Object.entries(sweep).reduce<Variant[]>(
    (variants, [path, values]) =>
      variants.flatMap((variant) => values.map((value) => ({ ...variant, [path]: value }))),
    [{}],
  );
}

export function variantWording(variant: Variant): string {
  return Object.entries(variant)
    .map((pair) => pair.join('='))
    .join(', ');
}

/** "taylor-bar [cfl=0.2]". A variant has a name of its own, and with it its own pins and trends. */
export function variantName(caseName: string, variant: Variant = {}): string {
  return Object.keys(variant).length > 0 ? `${caseName} [${variantWording(variant)}]` : caseName;
}

/** A copy with one value set. Only the way to it is copied, so that an alias elsewhere keeps the old. */
function withValue(
  parent: unknown,
  [key, ...rest]: readonly string[],
  value: ParameterValue,
): unknown {
  if (key === undefined) return value;
  const child = withValue(childOf(parent, key), rest, value);
  return Array.isArray(parent)
    ? parent.with(Number(key), child)
    : { ...(parent as object), [key]: child };
}

/** A case file's content, as if the variant's values had been written in it. */
export function varied(content: unknown, variant: Variant, size: string): unknown {
  return Object.entries(variant).reduce((current, [path, value]) => {
    const keys = SIZE_KEYS.includes(path) ? ['sizes', size, path] : keysOf(path);
    // A last key that the file leaves at its default is for the schema to judge.
    const parent = lookUp(current, keys.slice(0, -1));
    const found = 'value' in parent && Array.isArray(parent.value) ? lookUp(current, keys) : parent;
    if ('problem' in found)
      throw new InputError(`${path} is not in the case file: ${found.problem}`);
    return withValue(current, keys, value);
  }, content);
}
