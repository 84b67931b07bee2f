import * as z from 'zod';
import { type Case, loadCase, unknownMetric } from './cases/case.ts';
import {
  besideFile,
  builtInNames,
  findFile,
  isBuiltIn,
  knownNames,
  looksLikePath,
} from '../input/catalogue.ts';
import {
  NOT_NEGATIVE,
  POSITIVE,
  count,
  numberOrText,
  quantity,
  section,
  text,
} from '../input/fields.ts';
import { InputError, unknownName } from '../input/input-error.ts';
import { type InputIssue, type Path, YamlFile } from '../input/yaml-file.ts';
import { LIMITS } from '../input/limits.ts';
import { measureNamed } from '../measures/index.ts';
import { type SolverChoice, chooseSolver } from '../runners/index.ts';
import { type Sweep, variantsOf } from './sweep.ts';

/** One case at one size, under some solvers and worker counts. What is absent has its default. */
export interface Study {
  case: Case;
  size?: string;
  solvers?: SolverChoice[];
  workers?: number[];
  steps?: number;
  /** Under `weak`, the size is that for one worker, and is refined for more. */
  scaling?: 'strong' | 'weak';
  /** Figures to follow over this and the case's other sizes that name them. */
  converge?: string[];
  /** Also time each kernel alone. */
  kernels?: boolean;
  sweep?: Sweep;
}

export interface Suite {
  name: string;
  description?: string;
  /** It is run for its checks alone, and fails if it made none. */
  gate?: boolean;
  materialTests?: boolean;
  repeats?: number;
  timeout?: number;
  /** Of the network that projections assume. */
  latency?: number;
  bandwidth?: number;
  studies: Study[];
  notes?: string[];
}

export const suiteSchema = section({
  name: text,
  description: text.optional(),
  gate: z.boolean().optional(),
  materialTests: z.boolean().optional(),
  repeats: count(LIMITS.repeats).optional(),
  timeout: quantity('s', { ...POSITIVE, atMost: LIMITS.timeout }).optional(),
  latency: quantity('s', NOT_NEGATIVE).optional(),
  bandwidth: quantity('B/s', POSITIVE).optional(),
  studies: z
    .array(
      section({
        case: text,
        size: text.optional(),
        sizes: z.array(text).min(1).optional(),
        converge: z.array(text).min(1).optional(),
        solvers: z.array(text).min(1).optional(),
        workers: z.array(count(LIMITS.workers)).min(1).optional(),
        steps: count(LIMITS.steps).optional(),
        scaling: z.enum(['strong', 'weak']).optional(),
        kernels: z.boolean().optional(),
        sweep: z.record(z.string(), z.array(numberOrText).min(1)).optional(),
      }),
    )
    .min(1),
});

function checkStudy(
  { size, sizes, converge = [] }: z.infer<typeof suiteSchema>['studies'][number],
  theCase: Case,
): InputIssue[] {
  const { metrics } = measureNamed(theCase.measure);
  const figures = converge.flatMap((metric, n) => {
    const needed = metrics[metric]?.isError ? 2 : 3;
    const tooFew = new Set(sizes).size < needed ? `needs at least ${needed} sizes.` : undefined;
    const message = unknownMetric(metric, theCase) ?? tooFew;
    return message === undefined ? [] : [{ path: ['converge', n], message }];
  });
  return size !== undefined && sizes
    ? [{ path: ['sizes'], message: 'cannot stand beside size.' }, ...figures]
    : figures;
}

/** Every solver that can, on these cases. */
export function suiteOfCases(cases: readonly Case[]): Suite {
  return {
    name: cases.map(({ name }) => name).join('+'),
    studies: cases.map((it) => ({ case: it })),
  };
}

export function loadSuite(nameOrFile: string): Suite {
  const cases = knownNames('case');
  const isCase = cases.includes(nameOrFile) && !knownNames('suite').includes(nameOrFile);
  if (isCase) return suiteOfCases([loadCase(nameOrFile)]);
  const path = findFile('suite', nameOrFile);
  if (path === undefined)
    throw unknownName('suite', nameOrFile, [...knownNames('suite'), ...cases]);
  const located = (words: string): string =>
    looksLikePath(words) ? besideFile(path, words) : words;
  const file = new YamlFile(path);
  const input = file.read(suiteSchema);

  const issues: InputIssue[] = [];
  function attempt<Value>(at: Path, resolve: () => Value): Value[] {
    try {
      return [resolve()];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      issues.push({ path: ['studies', ...at], message: `is wrong. ${error.message}` });
      return [];
    }
  }

  const studies = input.studies.flatMap((study, index): Study[] => {
    const solvers = study.solvers?.flatMap((words, n) =>
      attempt([index, 'solvers', n], () => chooseSolver(located(words))),
    );
    const [loaded] = attempt([index, 'case'], () => loadCase(located(study.case)));
    if (!loaded) return [];
    const { size, sizes, ...settings } = study;
    if (size !== undefined) attempt([index, 'size'], () => loaded.problemAt(size));
    sizes?.forEach((name, n) => attempt([index, 'sizes', n], () => loaded.problemAt(name)));
    attempt([index, 'sweep'], () =>
      variantsOf(study.sweep ?? {}).map((values) => loaded.varied(values, size ?? sizes?.[0])),
    );
    issues.push(
      ...checkStudy(study, loaded).map(({ path: at, message }) => ({
        path: ['studies', index, ...at],
        message,
      })),
    );
    return (sizes ?? [size]).map((name) => ({ ...settings, case: loaded, size: name, solvers }));
  });
  file.refuse(issues);
  const shadows = builtInNames('suite').includes(nameOrFile) && !isBuiltIn('suite', path);
  return {
    ...input,
    studies,
    notes: shadows ? [`${path} takes the place of the built-in suite.`] : [],
  };
}
