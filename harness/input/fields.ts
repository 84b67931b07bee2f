// The pieces from which the schemas of users' files are built. Their messages follow a field's name.
import * as z from 'zod';
import { hint } from './input-error.ts';
import { conversionOf, parseQuantity } from './units.ts';

export interface Range {
  /** A difference of 5 °C is 5 K. */
  isDifference?: boolean;
  above?: number;
  atLeast?: number;
  below?: number;
  atMost?: number;
}

export const POSITIVE: Range = { above: 0 };
export const NOT_NEGATIVE: Range = { atLeast: 0 };

function within(value: number, { above, atLeast, below, atMost }: Range): boolean {
  const low = value > (above ?? -Infinity) && value >= (atLeast ?? -Infinity);
  return low && value < (below ?? Infinity) && value <= (atMost ?? Infinity);
}

function describe({ above, atLeast, below, atMost }: Range): string {
  const limits = { above, 'at least': atLeast, below, 'at most': atMost };
  const parts = Object.entries(limits).filter(([, limit]) => limit !== undefined);
  return parts.map(([words, limit]) => `${words} ${limit ?? ''}`).join(' and ') || 'finite';
}

/** Of an absolute tolerance. */
export const DIFFERENCE: Range = { atLeast: 0, isDifference: true };

function parseIn({ isDifference }: Range, text: string, si: string): number | string {
  const value = parseQuantity(text, si);
  if (!isDifference || si !== 'K' || typeof value === 'string') return value;
  const zero = parseQuantity(text.replace(/^.*\d/, '0'), si);
  return typeof zero === 'string' ? zero : Number((value - zero).toPrecision(12));
}

/** The value in SI, or else what is wrong with it. */
export function readQuantity(input: number | string, si: string, range: Range): number | string {
  const value = typeof input === 'number' ? input : parseIn(range, input, si);
  if (typeof value === 'string' || within(value, range)) return value;
  const isShare = si === '' && (range.below ?? range.atMost ?? Infinity) <= 1;
  const hint =
    isShare && !String(input).includes('%') && value > 1 && within(value / 100, range)
      ? ` Did you mean ${value / 100}?`
      : '';
  const what = Number.isFinite(value) ? describe(range) : 'finite';
  return `must be ${what}, got ${input}.${hint}`;
}

export const numberOrText = z.union([z.number(), z.string()]);

/** A bare number in SI, or a number with a unit. */
export function quantity(si: string, range: Range = {}): z.ZodType<number> {
  const description = si === '' ? undefined : `A number in ${si}, or text with a unit.`;
  return numberOrText.meta({ description }).transform((input, context) => {
    const value = readQuantity(input, si, range);
    if (typeof value === 'number') return value;
    context.issues.push({ code: 'custom', message: value, input });
    return z.NEVER;
  });
}

export function count(atMost: number): z.ZodType<number> {
  return quantity('', { atLeast: 1, atMost }).refine(Number.isInteger, 'must be a whole number.');
}

export function triple(si: string): z.ZodType<[number, number, number]> {
  const component = quantity(si);
  return z.tuple([component, component, component], 'must be three values, as in [0, 0, 1].');
}

/** Text, also where YAML takes it for a number. */
export const text = z
  .union([z.string(), z.number()], {
    error: ({ input }) => {
      if (input === undefined) return undefined;
      return input === null ? 'has no value.' : 'must be text.';
    },
  })
  .transform((value) => String(value).trim())
  .refine((value) => value !== '', 'must not be empty.');

/** What is handed on to a program. It keeps its spaces, and may be empty. */
export const word = z
  .union([z.string(), z.number(), z.boolean()], {
    error: ({ input }) =>
      input === null
        ? 'has no value. For empty text, write "".'
        : 'must be text. Put a placeholder in quotes, as in "{workers}".',
  })
  .transform(String)
  .refine((value) => !value.includes('\0'), 'must not hold a NUL.');

/** Placeholders whose values only bench can know. */
const RESERVED = ['workers', 'ranks', 'threads', 'nodes', 'dir', 'build'];

export function byParameterName<Value extends z.ZodType>(
  value: Value,
): z.ZodRecord<z.ZodString, Value> {
  const name = z.string().refine((it) => /^[A-Za-z]\w*$/.test(it) && !RESERVED.includes(it));
  return z.record(name, value, {
    error: ({ code }) =>
      code === 'invalid_key'
        ? `cannot name a parameter. Use letters, digits and _, and none of ${RESERVED.join(', ')}.`
        : undefined,
  });
}

export function unitOf(si: string): z.ZodType<string> {
  return text.superRefine((unit, context) => {
    const conversion = conversionOf(unit, si);
    if (typeof conversion === 'string') context.addIssue({ code: 'custom', message: conversion });
  });
}

/** Each hint compares a key with every known one, and no message shows as many. */
const MAX_HINTS = 1000;

/** A mapping in which an unknown key is an error. */
export function section<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys
            .slice(0, MAX_HINTS)
            .map((key) => `is not a known key. ${hint(key, Object.keys(shape))}`)
            .join('\n')
        : undefined,
  });
}
