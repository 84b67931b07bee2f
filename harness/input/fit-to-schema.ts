// What people write in YAML and plainly mean, put in the form that a schema expects: an empty key, one
// value for a list, a name that looks like a number. All else is left for the schema to refuse.
import * as z from 'zod';
import { mapValues } from '../model/objects.ts';
import { text, word } from './fields.ts';
import { childOf } from './paths.ts';

/** How the scalar at `path` was written, if that is known. */
export type Spelling = (path: readonly PropertyKey[], value: unknown) => string | undefined;

type Schema = z.core.$ZodType;

const BOOLEANS = new Map([
  ...['true', 'yes', 'on'].map((it) => [it, true] as const),
  ...['false', 'no', 'off'].map((it) => [it, false] as const),
]);

/** Text such as "10, 20" or "10 20" is a list without its brackets, and not one entry. */
const SEVERAL_ENTRIES = /[,;]|\d\s+-?\d/;

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isOptional(schema: Schema): schema is z.ZodOptional | z.ZodDefault | z.ZodPrefault {
  return [z.ZodOptional, z.ZodDefault, z.ZodPrefault].some((kind) => schema instanceof kind);
}

/** The schema that judges the input, without its defaults and transforms. */
function inputOf(schema: Schema): Schema {
  if (isOptional(schema) || schema instanceof z.ZodNullable) return inputOf(schema.unwrap());
  if (!(schema instanceof z.ZodPipe)) return schema;
  return inputOf(schema.in instanceof z.ZodTransform ? schema.out : schema.in);
}

const [TEXT, WORD] = [inputOf(text), inputOf(word)];

/** A number that is left empty was forgotten, and its default would hide that. */
function isLeftOut(schema: Schema, value: unknown, spelling: () => string | undefined): boolean {
  const input = inputOf(schema);
  if (!isOptional(schema)) return false;
  if (typeof value === 'string') return input === TEXT && value.trim() === '';
  const isNumber =
    input instanceof z.ZodUnion && input.options.some((it) => it instanceof z.ZodNumber);
  return value === null && (input === TEXT || !isNumber || Boolean(spelling()));
}

function standsForList(list: z.ZodArray, value: unknown): boolean {
  // Arguments in one string would need a shell to split them.
  if (value === undefined || inputOf(list.element) === WORD) return false;
  // Bodies and studies, which must have entries, are looked into by position before they are validated.
  if (isMapping(value)) return list.safeParse([]).success;
  return typeof value !== 'string' || !SEVERAL_ENTRIES.test(value);
}

export function fitToSchema(root: Schema, content: unknown, spelling: Spelling): unknown {
  function fitList(list: z.ZodArray, value: unknown, path: PropertyKey[]): unknown {
    if (value === null) return [];
    if (Array.isArray(value)) return value.map((it, n) => fit(list.element, it, [...path, n]));
    return standsForList(list, value) ? [fit(list.element, value, path)] : value;
  }

  function fitSection({ shape }: z.ZodObject, value: object, path: PropertyKey[]): unknown {
    const entries = Object.entries(value).flatMap(([key, it]): [string, unknown][] => {
      const [field, at] = [childOf(shape, key) as Schema | undefined, [...path, key]];
      if (!field) return [[key, it]];
      return isLeftOut(field, it, () => spelling(at, it)) ? [] : [[key, fit(field, it, at)]];
    });
    return Object.fromEntries(entries);
  }

  function fitUnion(union: z.ZodUnion, value: unknown, path: PropertyKey[]): unknown {
    const key = union instanceof z.ZodDiscriminatedUnion ? union.def.discriminator : undefined;
    for (const option of union.options) {
      const fitted = fit(option, value, path);
      const [judge, judged] =
        key !== undefined && option instanceof z.ZodObject
          ? [childOf(option.shape, key) as Schema, childOf(value, key)]
          : [option, fitted];
      if (z.safeParse(judge, judged).success) return fitted;
    }
    return value;
  }

  function fit(outer: Schema, value: unknown, path: PropertyKey[]): unknown {
    const schema = inputOf(outer);
    if (schema === TEXT || schema === WORD) {
      const isRewritten =
        ['number', 'boolean'].includes(typeof value) || (value === null && schema === WORD);
      const written = isRewritten ? spelling(path, value) : undefined;
      return written === undefined || written === '' ? value : written;
    }
    if (schema instanceof z.ZodBoolean && typeof value === 'string')
      return BOOLEANS.get(value.toLowerCase()) ?? value;
    if (schema instanceof z.ZodArray) return fitList(schema, value, path);
    if (schema instanceof z.ZodUnion) return fitUnion(schema, value, path);
    if (schema instanceof z.ZodRecord && value === null) return {};
    if (!isMapping(value)) return value;
    if (schema instanceof z.ZodRecord)
      return mapValues(value, (it, key) => fit(schema.valueType, it, [...path, key]));
    return schema instanceof z.ZodObject ? fitSection(schema, value, path) : value;
  }

  return fit(root, content, []);
}
