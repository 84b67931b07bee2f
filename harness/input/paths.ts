// A place in nested data, as users write it: bodies[0].velocity[2], or bodies.0.velocity.2.
import { hint } from './input-error.ts';

export function keysOf(path: string): string[] {
  return path.split(/[.[\]]+/).filter((key) => key !== '');
}

export function childOf(parent: unknown, key: PropertyKey): unknown {
  return typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key)
    ? (parent as Record<PropertyKey, unknown>)[key]
    : undefined;
}

/** The value at a path; or where the path leaves the data, and what was there to choose from. */
export function lookUp(
  data: unknown,
  keys: readonly string[],
): { value: unknown } | { problem: string } {
  let value = data;
  for (const key of keys) {
    const child = childOf(value, key);
    if (child === undefined) {
      const known = typeof value === 'object' && value !== null ? Object.keys(value) : [];
      return { problem: `there is no ${key}. ${hint(key, known.slice(0, 40))}` };
    }
    value = child;
  }
  return { value };
}
