// Objects as maps from names to values.

export function mapValues<From, To>(
  from: Record<string, From>,
  map: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(from).map(([key, value]) => [key, map(value, key)]));
}

export function filterValues<Value>(
  from: Record<string, Value>,
  keep: (value: NoInfer<Value>, key: string) => boolean,
): Record<string, Value> {
  return Object.fromEntries(Object.entries(from).filter(([key, value]) => keep(value, key)));
}

/** The object, or undefined if it has no keys. */
export function unlessEmpty<Value extends object>(object: Value): Value | undefined {
  return Object.keys(object).length > 0 ? object : undefined;
}
