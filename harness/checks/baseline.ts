// Baseline files: what a case's figures should be, and on whose word.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { type Case, loadCase, unknownMetric } from '../plan/cases/case.ts';
import { builtInFiles, packaged } from '../input/catalogue.ts';
import { NOT_NEGATIVE, POSITIVE, type Range, numberOrText, quantity } from '../input/fields.ts';
import { readQuantity, section, text } from '../input/fields.ts';
import { hint } from '../input/input-error.ts';
import { type InputIssue, YamlFile } from '../input/yaml-file.ts';
import { measureNamed } from '../measures/index.ts';
import { type Program, metricsOf } from '../runners/program/solver-file.ts';
import { SOLVER_NAMES } from '../runners/index.ts';
import { type Expectation, KINDS } from './check.ts';

export interface BaselineEntry extends Expectation {
  /** Absent: all. */
  sizes?: string[];
  solvers?: string[];
  /** Solvers that it does not hold. */
  except?: string[];
}

const entrySchema = section({
  metric: text,
  value: numberOrText,
  absolute: numberOrText.optional(),
  relative: quantity('', NOT_NEGATIVE).optional(),
  kind: z.enum(KINDS),
  source: text,
  why: text.optional(),
  sizes: z.array(text).min(1).optional(),
  solvers: z.array(text).min(1).optional(),
  except: z.array(text).min(1).optional(),
});

const efficienciesSchema = section({
  solver: z.enum(SOLVER_NAMES),
  scaling: z.enum(['strong', 'weak']).default('strong'),
  source: text,
  /** By the number of workers. */
  values: z.record(z.string().regex(/^[1-9]\d*$/), quantity('', POSITIVE), {
    error: ({ code }) => (code === 'invalid_key' ? 'is not a number of workers.' : undefined),
  }),
});

const orderSchema = section({
  metric: text,
  value: quantity('', POSITIVE),
  absolute: quantity('', NOT_NEGATIVE),
  source: text,
  why: text.optional(),
});

export const baselineSchema = section({
  case: text,
  checks: z.array(entrySchema),
  orders: z.array(orderSchema).default([]),
  efficiencies: z.array(efficienciesSchema).default([]),
});

export interface Baseline {
  checks: BaselineEntry[];
  /** The order at which a figure should converge, where a suite follows it over sizes. */
  orders: z.infer<typeof orderSchema>[];
  /** From papers, on other hardware: drawn beside ours, and never checked. */
  efficiencies: z.infer<typeof efficienciesSchema>[];
}

function resolveEntry(
  input: z.infer<typeof entrySchema>,
  theCase: Case,
  programs: readonly Program[],
  addIssue: (message: string, ...path: PropertyKey[]) => void,
): BaselineEntry {
  const theirs = Object.fromEntries(
    programs.flatMap((program) => Object.entries(metricsOf(program))),
  );
  const metrics = { ...theirs, ...measureNamed(theCase.measure).metrics };
  const unknown = unknownMetric(input.metric, theCase, Object.keys(theirs));
  if (unknown !== undefined) addIssue(unknown, 'metric');

  const read = (key: 'value' | 'absolute', range: Range): number | undefined => {
    const written = input[key];
    if (written === undefined || unknown !== undefined) return undefined;
    const value = readQuantity(written, metrics[input.metric]?.unit ?? '', range);
    if (typeof value === 'number') return value;
    addIssue(value, key);
    return undefined;
  };
  const [value = NaN, absolute] = [read('value', {}), read('absolute', NOT_NEGATIVE)];
  if (input.absolute === undefined && input.relative === undefined) {
    addIssue('needs a tolerance: relative, absolute or both.');
  } else if (input.absolute === undefined && value === 0 && input.relative !== 0) {
    addIssue('allows nothing around a value of 0. Give an absolute tolerance.', 'relative');
  }

  // A copy of a built-in case may keep its name, and so its baseline, with fewer sizes.
  const original = builtInFiles('case').get(theCase.name);
  const solvers = [...SOLVER_NAMES, ...programs.map(({ name }) => name)];
  const sizes = new Set([
    ...theCase.sizes,
    ...(original === undefined || theCase.builtIn ? [] : loadCase(original).sizes),
  ]);
  const names = { sizes: [...sizes], solvers, except: solvers };
  for (const key of ['sizes', 'solvers', 'except'] as const) {
    input[key]?.forEach((name, n) => {
      if (!names[key].includes(name))
        addIssue(`matches nothing. ${hint(name, names[key])}`, key, n);
    });
  }
  return { ...input, value, absolute };
}

/** Reads `folder`/<case>.yaml. Undefined if there is none. It may name the `programs` and their figures. */
export function loadBaseline(
  theCase: Case,
  folder = packaged('baselines'),
  programs: readonly Program[] = [],
): Baseline | undefined {
  const files = readdirSync(folder);
  const name = files.find((file) => file.replace(/\.ya?ml$/i, '\0') === `${theCase.name}\0`);
  if (name === undefined) return undefined;

  const file = new YamlFile(join(folder, name));
  const input = file.read(baselineSchema);
  const issues: InputIssue[] = [];
  if (input.case !== theCase.name) {
    issues.push({ path: ['case'], message: `must be ${theCase.name}, as the file is named.` });
  }
  const entries = input.checks.map((entry, index) =>
    resolveEntry(entry, theCase, programs, (message, ...path) => {
      issues.push({ path: ['checks', index, ...path], message });
    }),
  );
  input.orders.forEach(({ metric }, index) => {
    const message = unknownMetric(metric, theCase);
    if (message !== undefined) issues.push({ path: ['orders', index, 'metric'], message });
  });
  file.refuse(issues);
  return { ...input, checks: entries };
}
