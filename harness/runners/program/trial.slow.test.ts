// A program of the user's own, end to end.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../testing/files.ts';
import { bench, benchJson, processesIn, storedRun, until } from '../../testing/cli.ts';
import { READ, solverText } from '../../testing/programs.ts';

const RUN = 'run --case taylor-bar --size tiny --solver mine --repeats 1';
const project = (script, rest, files) =>
  scratch({ 'solvers/mine.yaml': solverText(script, { read: READ, ...rest }), ...files });
const failures = ({ checks }) =>
  checks.filter(({ verdict }) => verdict === 'fail').map(({ kind, metric }) => `${kind} ${metric}`);

test('figures come from output, JSON and CSV, in the program’s units and Fortran’s forms', async () => {
  const read = {
    ...READ,
    particles: { file: 'out.json', key: 'model.counts[1]' },
    steps: { file: 'log.csv', column: 'STEP' },
    heat: { file: 'log.csv', column: 'heat', unit: 'kJ' },
  };
  const script =
    'echo L=99; echo T=0.{workers}D+01 L=0.1620D+02; cp ./deck out.json; printf "step;heat\\n1;1\\n50;2,5\\n" > log.csv';
  const cwd = project(
    script,
    { read, templates: { deck: 'deck.in' } },
    { 'solvers/deck.in': '{"model": {"counts": [0, {bodies[0].radius in um} ] } }' },
  );
  const { exitCode, record } = await benchJson(cwd, `${RUN} --workers 1,2`);
  expect(exitCode).toBe(0);
  expect(record.points[1]).toMatchObject({
    seconds: [2],
    speedup: 0.5,
    particles: 3800,
    steps: 50,
    physics: { length: 0.0162, heat: 2500 },
    allocatedBytes: null,
  });
  expect(record.checks.find(({ metric }) => metric === 'diameter').verdict).toBe('skipped');
  expect(
    readFileSync(join(storedRun(cwd).folder, record.points[0].folder, '1/output.log'), 'utf8'),
  ).toContain('L=99');
});

test('baselines, equivalence and pins hold it as they hold ours', async () => {
  const cwd = project('echo T=1 L=16.{workers}');
  expect(failures((await benchJson(cwd, `${RUN} --workers 1,2`)).record)).toEqual([
    'equivalence length',
  ]);
  await bench(cwd, `${RUN} --workers 1`);
  expect((await bench(cwd, 'baseline accept bench-results')).exitCode).toBe(0);
  writeFileSync(join(cwd, 'solvers/mine.yaml'), solverText('echo T=1 L=18', { read: READ }));
  expect(failures((await benchJson(cwd, RUN)).record)).toEqual([
    'experiment length',
    'regression length',
  ]);
});

test('our measures are taken on its final particles, from a file for each rank', async () => {
  const script =
    'printf "X,Y,Z\\n0,0,16.2\\n" > end.0.csv; printf "X,Y,Z\\n0,6.75,0\\n" > end.1.csv';
  const cwd = project(script, {
    read: {},
    final: { file: 'end.*.csv', units: { length: 'mm' }, radius: 0 },
  });
  const { record } = await benchJson(cwd, RUN);
  expect(record.points[0].physics).toEqual({
    length: expect.closeTo(0.0162, 12),
    diameter: expect.closeTo(0.0135, 12),
  });
});

test('peak memory is that of the whole tree of processes', async () => {
  const hold = `${process.execPath} -e "b=Buffer.alloc(1e8,1);setTimeout(()=>b,2500)"`;
  const { record } = await benchJson(project(`${hold} & (${hold}; true); wait`, { read: {} }), RUN);
  expect(record.points[0].peakMemoryBytes).toBeGreaterThan(2e8);
  expect(record.points[0].peakMemoryBytes).toBeLessThan(3.5e8);
});

test.each([
  ['echo last words; exit 4', /sh exited with code 4[^]*last words/],
  ['echo T=1 and no more', /Cannot read length.*finds nothing[^]*and no more/],
  ['echo T=1 L=NaN', /"NaN", which is not a finite number/],
  ["echo 'T=1 L=*****'", /Fortran prints when a number overflows/],
  ['echo T=0 L=16', /seconds as 0, which must be above 0/],
  ['yes', /printed more than 128 MiB/],
  [`echo ${'a'.repeat(60)}`, /never finishes/, { read: { length: { pattern: '((a+)+)b' } } }],
])('"%s" fails its point', async (script, reason, rest) => {
  const { exitCode, record } = await benchJson(project(script, rest), RUN);
  expect([exitCode, record.points[0].status]).toEqual([3, 'failed']);
  expect(record.points[0].reason).toMatch(reason);
});

test.each(['a time-out', 'SIGKILL'])('%s leaves none of its processes', async (end) => {
  const cwd = scratch();
  writeFileSync(
    join(cwd, 'mine.yaml'),
    solverText(`cd ${cwd}; setsid sleep 500 & echo begun; sleep 500`),
  );
  const child = bench(cwd, end === 'SIGKILL' ? RUN : `${RUN} --timeout 3`);
  if (end === 'SIGKILL') {
    await until(async () => (await processesIn(cwd)).length >= 4);
    child.kill('SIGKILL');
    await until(async () => (await processesIn(cwd)).length === 0);
  } else expect((await child).stdout).toMatch(/did not finish in 3 s[^]*begun/);
  expect(await processesIn(cwd)).toEqual([]);
});

test('a value stays one argument, and no shell reads it', async () => {
  const name = 'a b; $(touch x) {workers}';
  const text = readFileSync(
    new URL('../../../suites/cases/taylor-bar.yaml', import.meta.url),
    'utf8',
  ).replace('name: taylor-bar', `name: '${name}'`);
  const cwd = scratch({
    'odd.yaml': text,
    'mine.yaml': 'name: mine\ncommand: [printf, "<%s>", "{case}", "{{size}}", "${HOME}"]',
  });
  const { record } = await benchJson(cwd, 'run --case odd.yaml --solver mine --repeats 1');
  expect(
    readFileSync(join(storedRun(cwd).folder, record.points[0].folder, '1/output.log'), 'utf8'),
  ).toBe(`<${name}><{size}><\${HOME}>`);
});

test.each([
  ['command: [ls, "{worker}"]', /mine.yaml: \{worker\} is no placeholder.*Did you mean workers\?/],
  [
    'command: [ls, {workers}]',
    /mine.yaml:2: command\[1\] must be text. Put a placeholder in quotes/,
  ],
  ['command: ls -l', /mine.yaml:2: command must be a list/],
  ['command: [no-such-program]', /there is no program no-such-program/],
  [
    'command: [ls]\nread: { length: { pattern: "(", unit: mm }, steps: { pattern: a } }',
    /no regular expression[^]*needs brackets/,
  ],
  [
    'command: [ls]\nread: { length: { pattern: "(a)", unit: kg } }',
    /:3: read.length.unit must be a unit that converts to m/,
  ],
  ['command: [ls]\ntemplates: { deck: deck.in }', /deck.in:2: undefined variable: bodies.0.radios/],
  ['command: [ls]\ntemplates: { ../deck: deck.in }', /inside the trial’s folder/],
])('%j is refused before anything runs', async (text, message) => {
  const cwd = scratch({
    'mine.yaml': `name: mine\n${text}`,
    'deck.in': 'first\n{bodies[0].radios}',
  });
  expect(await bench(cwd, RUN)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(message),
  });
  expect(storedRun(cwd)).toBeUndefined();
});
