// Regression pins: <folder>/pins/<case>.yaml, which `bench baseline accept` writes.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Document, isScalar, visit } from 'yaml';
import * as z from 'zod';
import { count, quantity, section, text } from '../input/fields.ts';
import { hint } from '../input/input-error.ts';
import { type InputIssue, YamlFile } from '../input/yaml-file.ts';
import { LIMITS } from '../input/limits.ts';
import { NORMS } from '../measures/norms.ts';
import { SOLVERS } from '../../solvers/index.ts';
import type { Physics } from '../model/trial-result.ts';
import { fieldsSchema, timeCurvesSchema } from '../../reports/record/fields.ts';

const FORMAT = 1;
const BUILT_IN_METHODS = SOLVERS.map(({ method }) => method);
const HEADER = ` Regression pins, written by "bench baseline accept". Values are SI.
 A row of history is: step, time, kinetic energy, internal energy.`;

const number = quantity('');
const values = z.record(z.string(), number);

const pinSchema = section({
  size: text,
  method: text,
  /** The limit on steps, if the run did not reach the end time. */
  steps: count(LIMITS.steps).optional(),
  inputs: text,
  from: text,
  figures: values,
  norms: values,
  counts: z.partialRecord(z.enum(['particles', 'elements', 'steps']), number).optional(),
  fields: fieldsSchema.optional(),
  timeCurves: timeCurvesSchema.optional(),
  history: z.array(
    z.tuple([number, number, number, number], 'must be a step, a time and two energies.'),
  ),
}).refine(({ method, history }) => history.length > 0 || !BUILT_IN_METHODS.includes(method), {
  path: ['history'],
  error: 'must not be empty.',
});

const fileSchema = section({
  format: z.literal(FORMAT, `must be ${FORMAT}. A later one needs a newer bench.`),
  case: text,
  pins: z.array(pinSchema),
});

export type Pin = z.infer<typeof pinSchema>;

/** Whether two pins are for the same run, whatever its inputs were. */
export function sameSlot(
  a: Pick<Pin, 'size' | 'method' | 'steps'>,
  b: Pick<Pin, 'size' | 'method' | 'steps'>,
): boolean {
  return a.size === b.size && a.method === b.method && a.steps === b.steps;
}

export function physicsOf({
  steps,
  figures: physics,
  norms,
  history,
  counts,
  fields,
  timeCurves,
}: Pin): Physics {
  const moments = history.map(([step, time, kineticEnergy, internalEnergy]) => ({
    step,
    time,
    kineticEnergy,
    internalEnergy,
  }));
  return {
    reachedEnd: steps === undefined,
    physics,
    norms,
    history: moments,
    counts,
    fields,
    timeCurves,
  };
}

/** A case's name is the user's text, and must not lead out of the folder. */
export function pinsPath(folder: string, caseName: string): string {
  return join(folder, 'pins', `${encodeURIComponent(caseName).replaceAll('*', '%2A')}.yaml`);
}

/** With the case's `metrics`, a built-in solver's pin of any other metric is an error. */
export function readPins(folder: string, caseName: string, metrics?: readonly string[]): Pin[] {
  const path = pinsPath(folder, caseName);
  if (!existsSync(path)) return [];
  const file = new YamlFile(path);
  const { pins } = file.read(fileSchema);
  const unknown = (
    pin: Pin,
    index: number,
    key: 'figures' | 'norms',
    known: readonly string[] | undefined,
  ): InputIssue[] =>
    Object.keys(pin[key]).flatMap((name) =>
      !known || known.includes(name)
        ? []
        : {
            path: ['pins', index, key, name],
            message: `is not a metric of this case. ${hint(name, known)}`,
          },
    );
  file.refuse(
    pins.flatMap((pin, n) => [
      ...unknown(pin, n, 'figures', BUILT_IN_METHODS.includes(pin.method) ? metrics : undefined),
      ...unknown(pin, n, 'norms', Object.keys(NORMS)),
    ]),
  );
  return pins;
}

/** One value or one moment to a line, so that a change reads well as a diff. */
export function pinsText(caseName: string, pins: readonly Pin[]): string {
  const document = new Document(
    { format: FORMAT, case: caseName, pins },
    { aliasDuplicateObjects: false },
  );
  document.commentBefore = HEADER;
  visit(document, {
    Seq(_, row, path) {
      if (path.length > 2 && row.items.every(isScalar)) row.flow = true;
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false, singleQuote: true });
}

/** With the paths of its files from `folder`. */
export function withFilesIn(folder: string, pin: Pin): Pin {
  const located = <Stored extends { file?: string }>(
    stored: Stored | undefined,
  ): Stored | undefined =>
    stored && { ...stored, file: stored.file && resolve(folder, 'pins', stored.file) };
  return { ...pin, fields: located(pin.fields), timeCurves: located(pin.timeCurves) };
}
