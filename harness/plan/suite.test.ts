import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtInNames } from '../input/catalogue.ts';
import { loadCase } from './cases/index.ts';
import { refinedFor } from './cases/weak-scaling.ts';
import { chooseRunner } from '../runners/index.ts';
import { loadSuite } from './suite.ts';
import { barText, scratch, scratchFile } from '../testing/files.ts';

test.each([...builtInNames('suite'), ...builtInNames('case')])(
  '%s loads under its name',
  (name) => {
    expect(loadSuite(name).name).toBe(name);
  },
);

test('the can has exactly 1,875 elements a rank, up to the paper’s 480,000', () => {
  const small = loadCase('can-crush').problemAt('small');
  const elements = (ranks) =>
    refinedFor(small, ranks).bodies.reduce((sum, { divisions: [a, b, c] }) => sum + a * b * c, 0);
  expect([1, 2, 7, 12, 256].map((ranks) => elements(ranks) / ranks)).toEqual(Array(5).fill(1875));
});

test('a case file is found from the suite that names it', () => {
  const folder = scratch({
    'suite.yaml': 'name: mine\nstudies: [{ case: cases/rod.yaml }]',
    'cases/rod.yaml': barText('name: taylor-bar', 'name: rod'),
  });
  expect(loadSuite(join(folder, 'suite.yaml')).studies[0].case.name).toBe('rod');
});

test('every misspelt name is reported, with its line', () => {
  const text =
    'name: s\nstudies:\n  - case: taylor-bar\n    size: smal\n    solvers: [array-expansoin]\n  - case: tailor-bar';
  expect(() => loadSuite(scratchFile('s.yaml', text))).toThrow(
    /:4: .*mean small\?.*\n.*:5: .*mean array-expansion\?.*\n.*:6: .*mean taylor-bar\?/,
  );
});

test.each([
  ['sizes: [tiny, small], converge: [length]', 'converge[0] needs at least 3 sizes'],
  ['sizes: [tiny, small, coarse], converge: [lenght]', 'Did you mean length?'],
  ['size: tiny, sizes: [small]', 'sizes cannot stand beside size'],
])('a study with %s is refused', (study, message) => {
  expect(() =>
    loadSuite(scratchFile('s.yaml', `name: s\nstudies: [{ case: taylor-bar, ${study} }]`)),
  ).toThrow(message);
});

test('a solver’s label has only the options that differ from their defaults', () => {
  expect(chooseRunner('domain-decomposition:cuts=uniform').label).toBe('domain-decomposition');
  expect(chooseRunner('domain-decomposition: cuts = balanced').label).toBe(
    'domain-decomposition:cuts=balanced',
  );
  expect(() => chooseRunner('domain-decomposition:cuts=even')).toThrow(
    'must be uniform or balanced',
  );
});
