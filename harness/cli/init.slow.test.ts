// The starter files and the examples, as they are written.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { packaged } from '../input/catalogue.ts';
import { barText, scratch } from '../testing/files.ts';
import { bench, benchJson } from '../testing/cli.ts';
import { schemaText } from './schema.ts';

async function example(name, flags) {
  const cwd = scratch();
  const suite = /--suite (\S+)/.exec((await bench(cwd, `init --example ${name}`)).stdout)[1];
  return { cwd, ...(await benchJson(cwd, `run --suite ${suite} --size tiny ${flags}`)) };
}

test('the starter runs and passes, and a second init replaces nothing', async () => {
  const { cwd, exitCode, record } = await example('starter', '--repeats 1');
  expect(exitCode).toBe(0);
  expect(
    record.checks.filter(({ solver, kind }) => solver === 'my-code' && kind === 'exact'),
  ).toMatchObject([{ verdict: 'pass' }, { verdict: 'pass' }]);
  expect(parse(readFileSync(join(cwd, '.github/workflows/bench-nightly.yml'), 'utf8')).env).toEqual(
    { BENCH: 'npx --no bench', SUITE: 'my-suite', BUILD: expect.stringMatching(/^echo /) },
  );
  writeFileSync(join(cwd, 'cases/my-bar.yaml'), 'mine');
  await bench(cwd, 'init');
  expect(readFileSync(join(cwd, 'cases/my-bar.yaml'), 'utf8')).toBe('mine');
});

test('the deck for MPM3D-F90 holds the bar’s particles, in its units', async () => {
  const cwd = scratch();
  await bench(cwd, 'init --example mpm3d');
  writeFileSync(
    join(cwd, 'mpm3d'),
    '#!/bin/sh\ngrep -E "^(nbmp|dcell|endtime|1 sjc)" job.mpm; exit 1',
    { mode: 0o755 },
  );
  const { record } = await benchJson(cwd, 'run --case taylor-bar --solver mpm3d', {
    env: { PATH: `${cwd}:${process.env.PATH}` },
  });
  expect(record.points[0].reason).toMatch(
    /nbmp 21172\s+dcell 0.76\s+endtime 0.08\s+1 sjc 0.00893 117000 0.35 157 425 1 0 0.001/,
  );
});

test('the schemas accept every file of the package, and refuse a misspelt key', () => {
  const accepts = (kind, text) =>
    new Ajv({ strict: false }).validate(JSON.parse(schemaText(kind)), parse(text, { merge: true }));
  const files = ['suites', 'baselines'].flatMap((folder) =>
    readdirSync(packaged(folder), { recursive: true }).map((path) => join(folder, path)),
  );
  const kinds = files
    .map((path) => [/(case|suite|solver|baseline)s\/[^/]+\.yaml$/.exec(path)?.[1], path])
    .filter(([kind]) => kind);
  expect(kinds.length).toBeGreaterThan(25);
  expect(
    kinds.filter(([kind, path]) => !accepts(kind, readFileSync(packaged(path), 'utf8'))),
  ).toEqual([]);
  expect(accepts('case', barText('density', 'densty'))).toBe(false);
});
