import { dirname, resolve } from 'node:path';
import { distance } from 'fastest-levenshtein';
import type * as z from 'zod';
import { InputError } from '../../input/input-error.ts';
import { readText } from '../../input/text-file.ts';
import { conversionOf, siUnitOf } from '../../input/units.ts';
import { type InputIssue, YamlFile, nameOf, validated } from '../../input/yaml-file.ts';
import { LIMITS } from '../../input/limits.ts';
import { ALL_METRICS } from '../../measures/index.ts';
import { type Reading, programSchema } from './schema.ts';

export type ProgramDefinition = z.input<typeof programSchema>;

/** A reading, with the SI unit that it comes to. */
export type Figure = Reading & { si: string };

/** Plain data, so that it can be sent to a trial's process. */
export interface Program extends Omit<z.infer<typeof programSchema>, 'read' | 'stages'> {
  /** Its solver file, or what stands for one in messages. */
  source: string;
  /** Absolute. Its relative paths are from here. */
  folder: string;
  read: Record<string, Figure>;
  stages: Record<string, Figure>;
  /** The text of each template, by the name of the file that it makes. */
  decks: Record<string, string>;
  warnings: string[];
}

/** What `read` may hold that is no physics. */
export const BOOKKEEPING: Record<string, { unit: string }> = {
  seconds: { unit: 's' },
  particles: { unit: '' },
  steps: { unit: '' },
  allocatedBytes: { unit: 'B' },
};
const KNOWN = new Map(Object.entries({ ...ALL_METRICS, ...BOOKKEEPING }));

function misspellings(names: readonly string[]): InputIssue[] {
  return names.flatMap((name) => {
    const isNear = (known: string): boolean =>
      distance(known.toLowerCase(), name.toLowerCase()) <= Math.min(2, known.length / 3);
    const meant = KNOWN.has(name) ? undefined : [...KNOWN.keys()].find(isNear);
    return meant === undefined
      ? []
      : {
          path: ['read', name],
          message: `is taken for a figure of your own. Did you mean ${meant}?`,
        };
  });
}

function programOf(
  input: z.infer<typeof programSchema>,
  place: Pick<Program, 'source' | 'folder'>,
  locate: (issues: InputIssue[]) => string[],
): Program {
  const issues: InputIssue[] = [];
  const figures = (group: 'read' | 'stages'): Record<string, Figure> => {
    const entries = Object.entries(input[group]).map(([name, reading]): [string, Figure] => {
      const { unit } = reading;
      const si = group === 'stages' ? 's' : (KNOWN.get(name)?.unit ?? siUnitOf(unit ?? ''));
      const conversion =
        si === undefined
          ? `is not a known unit, got "${unit ?? ''}".`
          : conversionOf(unit ?? si, si);
      if (typeof conversion === 'string')
        issues.push({ path: [group, name, 'unit'], message: conversion });
      return [name, { ...reading, si: si ?? '' }];
    });
    return Object.fromEntries(entries);
  };
  const decks = Object.entries(input.templates).map(([name, path]): [string, string] => {
    try {
      return [name, readText(resolve(place.folder, path), LIMITS.dataBytes)];
    } catch (error) {
      issues.push({
        path: ['templates', name],
        message: `is wrong. ${(error as Error).message}`,
      });
      return [name, ''];
    }
  });
  const [read, stages] = [figures('read'), figures('stages')];
  if (issues.length > 0) throw new InputError(locate(issues).join('\n'));
  const warnings = locate(misspellings(Object.keys(read)));
  return { ...input, ...place, read, stages, decks: Object.fromEntries(decks), warnings };
}

export function loadProgram(path: string): Program {
  const file = new YamlFile(path);
  const place = { source: path, folder: resolve(dirname(path)) };
  return programOf(file.read(programSchema), place, (issues) => file.locate(issues));
}

/** From the content that a solver file would have. */
export function defineProgram(definition: ProgramDefinition, folder: string): Program {
  const source = 'The registered solver';
  const locate = (issues: InputIssue[]): string[] =>
    issues.map(({ path, message }) => `${source}: ${nameOf(path)} ${message}`);
  const result = validated(programSchema, definition);
  if ('issues' in result) throw new InputError(locate(result.issues).join('\n'));
  return programOf(result.output, { source, folder: resolve(folder) }, locate);
}

/** The physics that it reads, with the SI unit of each figure. */
export function metricsOf({ read }: Program): Record<string, { unit: string }> {
  const physics = Object.entries(read).filter(([name]) => !Object.hasOwn(BOOKKEEPING, name));
  return Object.fromEntries(physics.map(([name, { si }]) => [name, { unit: si }]));
}
