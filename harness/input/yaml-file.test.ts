import fc from 'fast-check';
import { expect, test } from 'vitest';
import { baselineSchema } from '../checks/baseline.ts';
import { loadCase } from '../plan/cases/index.ts';
import { caseSchema } from '../plan/cases/schema.ts';
import { suiteSchema } from '../plan/suite.ts';
import { loadProgram } from '../runners/program/solver-file.ts';
import { scratchFile } from '../testing/files.ts';
import { YamlFile } from './yaml-file.ts';

const CASE = `name: bar
materials: { steel: { density: 7800, youngsModulus: 200 GPa, poissonRatio: 0.3 } }
bodies:
  - { shape: sphere, center: [0, 0, 0], radius: 2 mm, material: steel }
endTime: 1 us
sizes: { tiny: { spacing: 1 mm, cell: 2 mm } }
`;

const read = (schema, text) => new YamlFile(scratchFile('a.yaml', text)).read(schema);
const study = (keys) => read(suiteSchema, `name: a\nstudies:\n  - { case: b, ${keys} }`).studies[0];
const program = (text) => loadProgram(scratchFile('a.yaml', `name: a\n${text}`));

test.each([
  'walls:\n  # - { axis: z, at: 0, kind: slip }',
  'description:',
  'description: ""',
  'parameters:\nerosion:\nbulkViscosity:\nmeasure:',
  'cfl: null',
])('%j is as if it were not there', (extra) => {
  expect(read(caseSchema, CASE + extra)).toEqual(read(caseSchema, CASE));
});

test('a baseline whose checks are all commented out has none', () => {
  expect(read(baselineSchema, 'case: a\nchecks:\n# - metric: b').checks).toEqual([]);
});

test('one value stands for a list of one', () => {
  expect(study('workers: 2, solvers: a, sizes: 1.10, sweep: { cfl: 0.2 }, kernels: yes')).toEqual(
    study('workers: [2], solvers: [a], sizes: ["1.10"], sweep: { cfl: [0.2] }, kernels: true'),
  );
  expect(program('command: [a]\nallowed: { ranks: 4 }').allowed).toEqual({ ranks: [4] });
  expect(read(caseSchema, `${CASE}walls: { axis: z, at: 0, kind: slip }`).walls).toHaveLength(1);
});

test.each([
  ['cfl:', /:7: cfl must be a finite number, got nothing/],
  ['cfl: 0x1', /:7: cfl must be a decimal number/],
  ['cfl: 0o1', /:7: cfl must be a decimal number/],
  ['walls:\n  axis: z\n  at: 0\n  kind: slap', /:10: walls\[0\].kind cannot be "slap"/],
  ['parameters: { 1: a, "1": b }', /:7: Map keys must be unique, and 1 is given twice/],
])('a case with %j is refused', (extra, message) => {
  expect(() => read(caseSchema, CASE + extra)).toThrow(message);
});

test.each([
  ['command: ls', /command must be a list of arguments/],
  ['command: [find, ., !, -name, a]', /:2: Put text that starts with ! in quotes/],
  ['command: [a]\nenv: { A: }', /env.A has no value/],
  ['command: [a]\ncases: a, b', /cases must be a list, got "a, b"/],
])('a solver file with %j is refused', (text, message) => {
  expect(() => program(text)).toThrow(message);
});

test('names that look like numbers stay as they were written', () => {
  const text = CASE.replace('bar', '1.10').replaceAll('steel', '1.4310').replace('tiny', '1.0');
  const loaded = loadCase(scratchFile('a.yaml', text));
  expect([loaded.name, loaded.sizes, Object.keys(loaded.materials)]).toEqual([
    '1.10',
    ['1.0'],
    ['1.4310'],
  ]);
  expect(study('size: 010, steps: 010')).toMatchObject({ size: '010', steps: 10 });
});

test('an older version of YAML changes no meaning', () => {
  const text = '%YAML 1.1\n---\nname: 2024-01-05\nrepeats: 010\nstudies: [{ case: no }]';
  expect(read(suiteSchema, text)).toEqual({
    name: '2024-01-05',
    repeats: 10,
    studies: [{ case: 'no' }],
  });
  expect(() => read(suiteSchema, `${text}\ntimeout: 1:30`)).toThrow(/timeout .* no colon/);
});

test('any scalar reaches a program as it was written', () => {
  const scalar = fc.oneof(
    fc.constantFrom('null', 'Null', '~', 'True', 'no', '2024-01-05', '1:30', '.inf', '.NaN', '-0'),
    fc.stringMatching(/^[-+]?(0x|0o)?\d{1,22}(\.\d{0,3})?([eE][-+]?\d{1,3})?$/),
  );
  fc.assert(
    fc.property(scalar, (it) => {
      const text = `command: [a, ${it}]\nenv: { A: ${it} }\nparameters: { p: ${it} }`;
      expect(program(text)).toMatchObject({
        command: ['a', it],
        env: { A: it },
        parameters: { p: it },
      });
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('of very many unknown keys, the first are named and the rest are counted', () => {
  const keys = Array.from({ length: 5000 }, (_, n) => `k${n}: 1\n`).join('');
  expect(() => read(caseSchema, CASE + keys)).toThrow(/:7: k0 is not a known key[^]*4980 more/);
});
