// A solver file: how to run a program of the user's own, and how to read what it gives.
import * as z from 'zod';
import { NOT_NEGATIVE, quantity, section, text } from '../../input/fields.ts';
import { layoutKeys } from '../../input/tables/layout-schema.ts';

/** An argument keeps its spaces, and may be empty. */
const word = z
  .union([z.string(), z.number(), z.boolean()], {
    error: ({ input }) =>
      typeof input === 'object' && input !== null
        ? 'must be text. Put a placeholder in quotes, as in "{workers}".'
        : 'must be text.',
  })
  .transform(String)
  .refine((value) => !value.includes('\0'), 'must not hold a NUL.');

const command = z
  .array(word, {
    error: ({ input }) =>
      typeof input === 'string'
        ? 'must be a list of arguments, as in [./solver, input.deck]. There is no shell.'
        : undefined,
  })
  .min(1)
  .refine(([program]) => program !== '', 'must start with a program.');

function faultOf(pattern: string): string | undefined {
  try {
    new RegExp(pattern);
  } catch (error) {
    return `is no regular expression: ${(error as Error).message.replace(/^.*: /, '').toLowerCase()}.`;
  }
  const groups = new RegExp(`|${pattern}`).exec('')?.length ?? 0;
  return groups > 1 ? undefined : "needs brackets around the number, as in 'L = (\\S+)'.";
}

const pattern = z.string().superRefine((source, context) => {
  const message = faultOf(source);
  if (message !== undefined) context.addIssue({ code: 'custom', message });
});

const reading = section({
  pattern: pattern.optional(),
  key: text.optional(),
  column: text.optional(),
  file: text.optional(),
  unit: text.optional(),
}).refine(
  (it) => [it.pattern, it.key, it.column].filter((way) => way !== undefined).length === 1,
  'needs exactly one of pattern, key (for JSON) and column (for CSV).',
);

const inFolder = z.string().refine((name) => !/^[/\\]|(^|[/\\])\.\.([/\\]|$)/.test(name));

export const programSchema = section({
  name: text,
  description: text.optional(),
  command,
  env: z.record(z.string(), word).default({}),
  before: command.optional(),
  after: command.optional(),
  templates: z
    .record(inFolder, text, {
      error: ({ code }) =>
        code === 'invalid_key' ? 'must be a name inside the trial’s folder.' : undefined,
    })
    .default({}),
  files: z.array(text).default([]),
  read: z.record(z.string(), reading).default({}),
  stages: z.record(z.string(), reading).default({}),
  final: section({ ...layoutKeys, radius: quantity('m', NOT_NEGATIVE).optional() }).optional(),
  cases: z.array(text).min(1).optional(),
  reproducibility: quantity('', { above: 0, below: 1 }).optional(),
});

export type Reading = z.infer<typeof reading>;
