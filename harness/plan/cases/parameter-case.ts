// A case without materials and bodies: parameters for a program's own deck, and sizes that set them.
import * as z from 'zod';
import { byParameterName, section, text, word } from '../../input/fields.ts';
import { unknownName } from '../../input/input-error.ts';
import { childOf } from '../../input/paths.ts';
import type { YamlFile } from '../../input/yaml-file.ts';
import type { Parameters } from '../../model/workload.ts';
import type { Case } from './case.ts';

const ONLY_SIZE = 'default';
const parameters = byParameterName(word);

export const parameterCaseSchema = section({
  name: text,
  description: text.optional(),
  parameters: parameters.default({}),
  /** As in a physical case, a size's parameters may also stand under a key of that name. */
  sizes: z
    .record(
      z.string(),
      z.preprocess((size) => childOf(size, 'parameters') ?? size ?? {}, parameters),
    )
    .default({}),
});

export function defaultSizeOf(sizes: readonly string[]): string {
  return sizes.includes('small') ? 'small' : (sizes[0] ?? ONLY_SIZE);
}

/** With a name alone, it stands for a program's own deck. */
export function parameterCase(
  input: Partial<z.infer<typeof parameterCaseSchema>> & { name: string },
): Case {
  const { name, description, sizes: written = {} } = input;
  const sizes = new Map<string, Parameters>(Object.entries(written));
  if (sizes.size === 0) sizes.set(ONLY_SIZE, {});
  const names = [...sizes.keys()];
  const self: Case = {
    ...{ name, description, sizes: names, defaultSize: defaultSizeOf(names) },
    ...{ builtIn: false, isPhysical: false, measure: undefined, materials: {}, warnings: [] },
    problemAt: () => undefined,
    parametersAt(size) {
      if (!sizes.has(size)) throw unknownName(`size of ${name}:`, size, names);
      return { ...input.parameters, ...sizes.get(size) };
    },
    varied: () => self,
  };
  return self;
}

export function readParameterCase(file: YamlFile): Case {
  const content = file.contentAsWritten(([key]) => key === 'parameters' || key === 'sizes');
  return parameterCase(file.read(parameterCaseSchema, content));
}
