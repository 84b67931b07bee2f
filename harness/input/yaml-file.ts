import {
  type Document,
  LineCounter,
  type Pair,
  type YAMLMap,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  visit,
} from 'yaml';
import type * as z from 'zod';
import { LIMITS } from './limits.ts';
import { InputError, hint } from './input-error.ts';
import { readText } from './text-file.ts';
import { childOf } from './paths.ts';
import { type Spelling, fitToSchema } from './fit-to-schema.ts';
import { findScalarFault, keepNamesAsWritten } from './yaml-scalars.ts';
import { mapValues } from '../model/objects.ts';

const MAX_SHOWN = 20;

export type Path = readonly PropertyKey[];

/** What is wrong, in words that follow the name of the field at `path`. */
export interface InputIssue {
  path: Path;
  message: string;
}

function shown(input: unknown): string {
  if (input === null) return 'nothing';
  if (typeof input === 'object') return Array.isArray(input) ? 'a list' : 'a mapping';
  return typeof input === 'number' ? String(input) : JSON.stringify(input);
}

function oneOf(input: unknown, allowed: readonly unknown[]): string {
  const names = allowed.map(String);
  if (input === undefined) return `is missing. Allowed: ${names.join(', ')}.`;
  return `cannot be ${shown(input)}. ${hint(typeof input === 'string' ? input : '', names)}`;
}

const KINDS: Record<string, string> = {
  object: 'a mapping of keys to values',
  record: 'a mapping of names to values',
  array: 'a list',
  boolean: 'true or false',
};

function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const { input } = issue;
  if (issue.code === 'invalid_value') return oneOf(input, issue.values);
  if (issue.code === 'invalid_union' && typeof issue.discriminator === 'string') {
    const value = (input as Record<string, unknown>)[issue.discriminator];
    return oneOf(value, Array.isArray(issue.options) ? issue.options : []);
  }
  if (input === undefined) return 'is missing.';
  if (issue.code === 'invalid_union') return `must be a finite number, got ${shown(input)}.`;
  if (issue.code === 'invalid_type') {
    const advice =
      issue.expected === 'array' ? ' Write [a, b], or start each entry with a dash.' : '';
    return `must be ${KINDS[issue.expected] ?? issue.expected}, got ${shown(input)}.${advice}`;
  }
  if (issue.code === 'too_small') return 'must not be empty.';
  return issue.code === 'too_big' ? `must have at most ${issue.maximum} entries.` : undefined;
}

function issuesOf(issue: z.core.$ZodIssue): InputIssue[] {
  if (issue.code !== 'unrecognized_keys') return [issue];
  const messages = issue.message.split('\n');
  return issue.keys.map((key, n) => ({ path: [...issue.path, key], message: messages[n] ?? '' }));
}

export function nameOf(path: Path): string {
  const parts = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return parts.join('').replace(/^\./, '') || 'the file';
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > LIMITS.yaml.depth || Object.values(value).some((it) => isTooDeep(it, depth + 1));
}

const TOO_DEEP = `is nested more than ${LIMITS.yaml.depth} deep, or holds itself`;
/** So many brackets or dashes in a row are found at a glance, and would keep the parser for long. */
const DEEP_RUN = new RegExp(`(?:[[{][ \\n]{0,99}|[-?] ){${4 * LIMITS.yaml.depth}}`);

/** All that is wrong with `content`, or else what the schema makes of it. */
export function validated<Output>(
  schema: z.ZodType<Output>,
  content: unknown,
  spelling: Spelling = () => undefined,
): { output: Output } | { issues: InputIssue[] } {
  const result = schema.safeParse(fitToSchema(schema, content, spelling), { error: explain });
  return result.success
    ? { output: result.data }
    : { issues: result.error.issues.flatMap(issuesOf) };
}

/** A user's YAML file, which can point at the line of any of its fields. */
export class YamlFile {
  readonly path: string;
  private readonly document: Document;
  private readonly lines = new LineCounter();
  private readonly pairs = new Map<YAMLMap, Map<unknown, Pair>>();
  private spelled?: { parsed: unknown; written: unknown };

  constructor(path: string) {
    this.path = path;
    // No-break spaces come with text pasted from a page, and look like any other.
    const source = readText(path, LIMITS.yaml.bytes).replace(/[\u00a0\u202f]/g, ' ');
    if (DEEP_RUN.test(source.replace(/#.*/g, ''))) throw new InputError(`${path} ${TOO_DEEP}.`);
    const options = {
      lineCounter: this.lines,
      prettyErrors: false,
      merge: true,
      // Also under a %YAML 1.1 directive, by which 010 is 8, 1:30 is 90 and the axis y is true.
      schema: 'core',
      // The parser would compare each key with every other.
      uniqueKeys: false,
      logLevel: 'error',
    } as const;
    this.document = parseDocument(source, options);
    const [error] = this.document.errors;
    if (error?.code === 'RESOURCE_EXHAUSTION') throw new InputError(`${path} ${TOO_DEEP}.`);
    if (error) {
      const cause =
        error.code === 'MULTIPLE_DOCS' ? 'The file has a second document' : error.message;
      throw new InputError(`${path}:${this.lines.linePos(error.pos[0]).line}: ${cause}.`);
    }
    const fault = findScalarFault(this.document);
    if (fault)
      throw new InputError(`${path}:${this.lines.linePos(fault.offset).line}: ${fault.cause}.`);
    keepNamesAsWritten(this.document);
  }

  /** The file's content as plain data, unchecked. */
  content(document = this.document): unknown {
    let content: unknown;
    try {
      content = document.toJS({ maxAliasCount: LIMITS.yaml.aliases });
    } catch (error) {
      const { message } = error as Error;
      const isFlood = message.includes('Excessive alias');
      throw new InputError(
        `${this.path}: ${isFlood ? `its aliases expand to more than ${LIMITS.yaml.aliases} copies` : message}.`,
      );
    }
    if (isTooDeep(content)) throw new InputError(`${this.path} ${TOO_DEEP}.`);
    return content;
  }

  /** The same, but that at the paths `isText` picks, 1.10 and True stay the text that they were written as. */
  contentAsWritten(isText: (path: Path) => boolean): unknown {
    const { parsed, written: spelled } = this.bothReadings();
    const merged = (value: unknown, written: unknown, path: Path): unknown => {
      if (value === null) return value;
      if (typeof value !== 'object') return isText(path) ? written : value;
      const child = (it: unknown, key: PropertyKey): unknown =>
        merged(it, childOf(written, key), [...path, key]);
      return Array.isArray(value) ? value.map(child) : mapValues({ ...value }, child);
    };
    return merged(parsed, spelled, []);
  }

  /** The content as the schema reads it, or an InputError with all that is wrong, `more` included. */
  read<Output>(
    schema: z.ZodType<Output>,
    content = this.content(),
    more: readonly InputIssue[] = [],
  ): Output {
    const result = validated(schema, content, (path, value) => this.spellingOf(path, value));
    if ('output' in result && more.length === 0) return result.output;
    throw this.error([...('issues' in result ? result.issues : []), ...more]);
  }

  /** "bar.yaml:7: materials.copper.density …", in the order of the lines. */
  locate(issues: readonly InputIssue[]): string[] {
    return issues
      .map(({ path, message }) => ({ line: this.lineOf(path), text: `${nameOf(path)} ${message}` }))
      .toSorted((a, b) => a.line - b.line)
      .map(({ line, text }) => `${this.path}:${line}: ${text}`);
  }

  error(issues: readonly InputIssue[]): InputError {
    const lines = this.locate(issues.slice(0, 50 * MAX_SHOWN));
    const more = lines.length > MAX_SHOWN ? [`…and ${issues.length - MAX_SHOWN} more.`] : [];
    return new InputError([...lines.slice(0, MAX_SHOWN), ...more].join('\n'));
  }

  /** Throws if there is any issue. */
  refuse(issues: readonly InputIssue[]): void {
    if (issues.length > 0) throw this.error(issues);
  }

  /** The content, and the same with each scalar as the text that it was written as. */
  private bothReadings(): { parsed: unknown; written: unknown } {
    if (this.spelled) return this.spelled;
    const [parsed, copy] = [this.content(), this.document.clone()];
    visit(copy, {
      Scalar(role, node) {
        if (role !== 'key' && typeof node.value !== 'string') node.value = node.source ?? '';
      },
    });
    return (this.spelled = { parsed, written: this.content(copy) });
  }

  /** Undefined where a sweep has put another value in the place of the file's. */
  private spellingOf(path: Path, value: unknown): string | undefined {
    const { parsed, written } = this.bothReadings();
    const spelling = path.reduce<unknown>(childOf, written);
    const isSame = Object.is(path.reduce<unknown>(childOf, parsed), value);
    return isSame && typeof spelling === 'string' ? spelling : undefined;
  }

  private pairOf(map: YAMLMap, key: PropertyKey): Pair | undefined {
    const pairs =
      this.pairs.get(map) ??
      new Map(map.items.map((pair) => [isScalar(pair.key) ? pair.key.value : pair.key, pair]));
    this.pairs.set(map, pairs);
    return pairs.get(key);
  }

  /** The line of the field, or of the nearest one around it that exists. */
  private lineOf(path: Path): number {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const key of path) {
      // One value may stand for a list of one.
      if (key === 0 && !isSeq(node)) continue;
      const pair = isMap(node) ? this.pairOf(node, key) : undefined;
      node = isSeq(node) && typeof key === 'number' ? node.items[key] : pair?.value;
      const marker = pair?.key ?? node;
      if (!isNode(marker)) break;
      offset = marker.range?.[0] ?? offset;
    }
    return this.lines.linePos(offset).line;
  }
}
