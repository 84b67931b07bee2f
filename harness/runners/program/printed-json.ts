// JSON among other output. Programs write it by hand, with NaN, ***** or .5 for a number, so this reads
// any bare word as a value and keeps it as text: only the one that is asked for must be a number.
import { InputError } from '../../input/input-error.ts';
import { LIMITS } from '../../input/limits.ts';
import { childOf, keysOf, lookUp } from '../../input/paths.ts';
import { withoutRankPrefixes } from './terminal-text.ts';

const TOKEN = /\s*("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|[{}[\]:,]|[^\s{}[\]:,"']+)/y;
const TAIL_LENGTH = 2 ** 20;
/** Stands for the value of a key that an object gives twice. */
const GIVEN_TWICE = Symbol('given twice');

/** A word, or a string that was in quotes. */
class Scalar {
  readonly #text: string;
  readonly #isQuoted: boolean;

  constructor(token: string) {
    this.#isQuoted = /^["']/.test(token);
    this.#text = token;
  }

  get isQuoted(): boolean {
    return this.#isQuoted;
  }

  get text(): string {
    if (!this.#isQuoted) return this.#text;
    if (!this.#text.includes('\\')) return this.#text.slice(1, -1);
    try {
      return JSON.parse(this.#text) as string;
    } catch {
      return this.#text.slice(1, -1);
    }
  }
}

/** Its methods return undefined for what is broken. `position` is then at the token at fault. */
class Parser {
  position = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  value(depth = 0): unknown {
    if (depth > 8 * LIMITS.yaml.depth) return undefined;
    const token = this.take(/^[^}\]:,]/);
    if (token === '{') return this.object(depth + 1);
    if (token === '[') return this.entries(/^\]/, () => this.value(depth + 1));
    return token === undefined ? undefined : new Scalar(token);
  }

  private object(depth: number): unknown {
    const entries = this.entries(/^\}/, (): [string, unknown] | undefined => {
      const key = this.take(/^["']/);
      const value = key !== undefined && this.take(/^:/) ? this.value(depth) : undefined;
      return key === undefined || value === undefined ? undefined : [new Scalar(key).text, value];
    });
    const values = new Map<string, unknown>();
    for (const [key, value] of entries ?? [])
      values.set(key, values.has(key) ? GIVEN_TWICE : value);
    return entries && Object.fromEntries(values);
  }

  private entries<Entry>(closing: RegExp, read: () => Entry | undefined): Entry[] | undefined {
    const entries: Entry[] = [];
    while (!this.take(closing)) {
      const entry = read();
      if (entry === undefined) return undefined;
      entries.push(entry);
      if (!this.take(/^,/)) return this.take(closing) ? entries : undefined;
    }
    return entries;
  }

  private take(kind: RegExp): string | undefined {
    TOKEN.lastIndex = this.position;
    const token = TOKEN.exec(this.text)?.[1];
    if (token === undefined || !kind.test(token)) return undefined;
    this.position = TOKEN.lastIndex;
    return token;
  }
}

/** Each object that is within no other. That of a broken one is undefined. */
function* objectsIn(
  text: string,
  from: number,
  name: string,
): Generator<{ object: unknown; start: number }> {
  const [parser, opening] = [new Parser(text), /\{(?=\s*(?:["']|$))/g];
  let brokenColumn = Infinity;
  opening.lastIndex = from;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const start = match.index;
    const near = text.slice(Math.max(0, start - 80), start);
    const lead = near.slice(near.lastIndexOf('\n') + 1);
    const startsLine = lead.trim() === '';
    const isInBroken = startsLine
      ? lead.length > brokenColumn
      : /["']\s*:[\s[]*$|\},\s*$/.test(lead);
    if (brokenColumn < Infinity && isInBroken) continue;
    parser.position = start;
    const object = parser.value();
    opening.lastIndex = parser.position;
    const namesKey = (): boolean => text.slice(start, parser.position).includes(name);
    if (object === undefined && !startsLine && !namesKey()) continue;
    brokenColumn = object === undefined ? lead.length : Infinity;
    yield { object, start };
  }
}

/** An object without the key is the same record, and lacks its value, if it shares other numbers. */
function isSameRecord(later: unknown, earlier: unknown): boolean {
  return Object.entries(later ?? {}).some(([key, value]) => {
    const isText = value instanceof Scalar && value.isQuoted;
    return /^errors?$/i.test(key) || (childOf(earlier, key) !== undefined && !isText);
  });
}

/** Near the end of a long series, where one object follows another with no comma, and so is within none. */
function startOfTail(text: string): number {
  const from = Math.max(0, text.length - TAIL_LENGTH);
  const found = from === 0 ? -1 : text.slice(from).search(/\}\n[^\n{}[\],"']*\{/);
  return found < 0 ? 0 : from + found;
}

function lastObjectWith(
  keys: readonly string[],
  whole: string,
  text: string,
  from = startOfTail(text),
): unknown {
  const parser = new Parser(text);
  const list = /^\s*\[/.test(text) && /^\d+$/.test(keys[0] ?? '') ? parser.value() : undefined;
  if (list !== undefined) return list;
  const hasKey = (it: unknown): boolean => [keys[0] ?? '', whole].some((key) => childOf(it, key));
  let chosen: unknown;
  let brokenAt: number | undefined;
  for (const { object, start } of objectsIn(text, from, keys[0] ?? '')) {
    if (object === undefined) brokenAt = start;
    else if (hasKey(object)) [chosen, brokenAt] = [object, undefined];
    else if (!hasKey(chosen) || isSameRecord(object, chosen)) chosen = object;
  }
  if (from > 0 && !hasKey(chosen)) return lastObjectWith(keys, whole, text, 0);
  if (brokenAt !== undefined) {
    const line = text.slice(0, brokenAt).split('\n').length;
    throw new InputError(`its last JSON object, from line ${line}, is broken or cut short.`);
  }
  if (chosen === undefined) throw new InputError('it holds no JSON object.');
  return chosen;
}

/** The value at `key` in the last object that has it, as it was printed. Of a list, its last. */
export function lastJsonValue(key: string, printed: string): string {
  const keys = keysOf(key);
  const object = lastObjectWith(keys, key, withoutRankPrefixes(printed));
  const found = lookUp(object, childOf(object, key) === undefined ? keys : [key]);
  if ('problem' in found) throw new InputError(found.problem);
  const value: unknown = Array.isArray(found.value) ? found.value.at(-1) : found.value;
  if (value instanceof Scalar) return value.text;
  if (value === GIVEN_TWICE) throw new InputError(`its last JSON object gives ${key} twice.`);
  throw new InputError(
    value === undefined ? `${key} is an empty list.` : `${key} holds several values. Name one.`,
  );
}
