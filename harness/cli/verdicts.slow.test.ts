// Situations in which a pass would be wrong, and some in which a failure would.
import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bench, benchJson } from '../testing/cli.ts';
import { barText, scratch } from '../testing/files.ts';
import { solverText } from '../testing/programs.ts';

const RUN = 'run --solver mine.yaml --repeats 1';
const project = (script, rest, files) =>
  scratch({ 'mine.yaml': solverText(script, rest), ...files });
const reading = (...names) =>
  Object.fromEntries(names.map((name) => [name, { pattern: `${name}=(\\S+)` }]));
const failures = ({ checks }) =>
  checks.filter(({ verdict }) => verdict === 'fail').map(({ kind, metric }) => `${kind} ${metric}`);

test.each([
  ['after -o', ['-o', 'result.dat']],
  ['as a plain argument', ['result.dat']],
])('a file of the user’s that is named %s is not written to', async (_, words) => {
  const cwd = scratch({
    'write.sh': 'for last; do :; done; echo new > "$last"',
    'result.dat': 'a month of work\n',
  });
  expect(
    (await bench(cwd, ['run', '--repeats', '1', '--', 'sh', 'write.sh', ...words])).exitCode,
  ).toBe(0);
  expect(readFileSync(join(cwd, 'result.dat'), 'utf8')).toBe('a month of work\n');
});

test.each([
  ['copies its deck to where it runs', 'cp "$1" . && cp in.deck in.out'],
  ['writes beside its deck', 'cp "$1" "${1%.deck}.out"'],
  ['opens a file that its deck names', 'cp data.txt in.out'],
])('a program that %s is read, and leaves the user’s folder alone', async (_, script) => {
  const read = { length: { file: 'in.out', pattern: 'L=(\\S+)' } };
  const cwd = scratch({
    'mine.yaml': solverText('', { command: ['sh', 'run.sh', 'in.deck'], read }),
    'run.sh': script,
    'in.deck': 'include data.txt\nL=2\n',
    'data.txt': 'L=2\n',
    'in.out': 'L=1\n',
  });
  expect((await benchJson(cwd, RUN)).record.points[0].physics).toEqual({ length: 2 });
  expect(readFileSync(join(cwd, 'in.out'), 'utf8')).toBe('L=1\n');
});

test.each([
  ['beside the solver file', { file: '{dir}/out.txt' }, {}],
  ['among its files', { file: 'out.txt' }, { files: ['out.txt'] }],
])('a result that lay %s before the trial is not read', async (_, place, rest) => {
  const read = { length: { ...place, pattern: 'L=(\\S+)' } };
  const cwd = project('true', { read, ...rest }, { 'out.txt': 'L=1\n' });
  const { exitCode, record } = await benchJson(cwd, RUN);
  expect([exitCode, record.points[0].status]).toEqual([3, 'failed']);
  expect(record.points[0].reason).toContain('out.txt');
  expect(existsSync(join(cwd, 'out.txt'))).toBe(true);
});

test.each(['particles', 'steps'])('two workers with half the %s get no speedup', async (name) => {
  const script = `echo seconds=$((2 / {workers})) ${name}=$((100 / {workers}))`;
  const cwd = project(script, { read: reading('seconds', name) });
  const { exitCode, record } = await benchJson(cwd, `${RUN} --workers 1,2`);
  expect([exitCode, failures(record)]).toEqual([1, [`equivalence ${name}`]]);
  expect(record.points[1].speedup ?? null).toBeNull();
});

test('a commit that does half the steps is not called faster', async () => {
  const [before, after] = [100, 50].map((steps) =>
    solverText(`echo seconds=${steps} steps=${steps}`, { read: reading('seconds', 'steps') }),
  );
  const cwd = scratch({ 'mine.yaml': before });
  await bench(cwd, 'run --solver mine.yaml --repeats 5 --out base');
  writeFileSync(join(cwd, 'mine.yaml'), after);
  await bench(cwd, 'run --solver mine.yaml --repeats 5 --out head');
  const { exitCode, record } = await benchJson(cwd, 'compare base head');
  expect([exitCode, failures(record)]).toEqual([1, ['regression steps']]);
  expect(record.checks.find(({ metric }) => metric === 'seconds').verdict).toBe('inconclusive');
});

test('a comparison after a rename fails, since it compared nothing', async () => {
  const cwd = project('true');
  await bench(cwd, `${RUN} --out base`);
  writeFileSync(join(cwd, 'mine.yaml'), solverText('true', { name: 'renamed' }));
  await bench(cwd, `${RUN} --out head`);
  const { exitCode, stdout } = await bench(cwd, 'compare base head');
  expect(exitCode).toBe(1);
  expect(stdout).toContain('nothing could be compared');
});

test('a run that checked nothing is inconclusive, which --strict makes exit 1', async () => {
  const cwd = project('true');
  const [lax, strict] = [await benchJson(cwd, RUN), await benchJson(cwd, `${RUN} --strict`)];
  expect([lax.record.verdict, lax.exitCode, strict.exitCode]).toEqual(['inconclusive', 0, 1]);
});

test('bench verify holds a case of the user’s on several workers against one', async () => {
  const cwd = scratch({ 'bar.yaml': barText('name: taylor-bar', 'name: bar') });
  const flags = '--case bar.yaml --size tiny --solver vertex-ghost --steps 5';
  const { record } = await benchJson(cwd, `verify ${flags}`);
  const held = record.checks.filter(({ kind, workers }) => kind === 'equivalence' && workers > 1);
  expect(record.points.map(({ workers }) => workers)).toContain(1);
  expect(held).not.toEqual([]);
});

test('a sum that is zero but for rounding is no failure, and passes with an absolute tolerance', async () => {
  const script = 'echo drift=-{workers}.7e-17';
  const loose = { drift: { pattern: 'drift=(\\S+)', reproducibility: { absolute: 1e-12 } } };
  const verdictOf = async (read) => {
    const { record } = await benchJson(project(script, { read }), `${RUN} --workers 1,2`);
    return record.checks.find(({ metric }) => metric === 'drift').verdict;
  };
  expect([await verdictOf(reading('drift')), await verdictOf(loose)]).toEqual([
    'inconclusive',
    'pass',
  ]);
});

test('without the file of a pin’s particles, a wrecked interior still fails by regions', async () => {
  const tableOf = (bump) =>
    ['id,x,y,z,pressure']
      .concat(Array.from({ length: 500 }, (_, n) => `${n},${n},0,0,${n + bump(n)}`))
      .join('\n');
  const rest = { final: { file: 'final.csv' }, env: { FROM: '{dir}' } };
  const cwd = project('cp "$FROM/source.txt" final.csv', rest);
  const runWith = (bump) => {
    writeFileSync(join(cwd, 'source.txt'), `${tableOf(bump)}\n`);
    return benchJson(cwd, RUN);
  };
  await runWith(() => 0);
  await bench(cwd, 'baseline accept bench-results');
  const pins = join(cwd, 'baselines/pins');
  for (const name of readdirSync(pins).filter((it) => !it.endsWith('.yaml')))
    rmSync(join(pins, name), { recursive: true });
  expect((await runWith(() => 0)).record.verdict).toBe('pass');
  const { record } = await runWith((n) => (n > 100 && n < 120 ? 3 : 0));
  expect(failures(record)).toEqual(['regression pressure']);
  expect(record.checks.find(({ verdict }) => verdict === 'fail').why).toContain('not at hand');
});

/** Two stored runs of a program whose field changes by `edit`, and whose solver file by `rest`. */
async function storedPair(edit, rest = {}) {
  const rows = Array.from({ length: 400 }, (_, n) => [
    n,
    n % 20,
    Math.floor(n / 20),
    0,
    Math.sin(n),
  ]);
  const cwd = scratch();
  for (const [out, table, more] of [
    ['base', rows, {}],
    ['head', rows.map(edit), rest],
  ]) {
    const final = { command: ['cp', 'saved.csv', 'final.csv'], final: { file: 'final.csv' } };
    writeFileSync(join(cwd, 'saved.csv'), `id,x,y,z,pressure\n${table.join('\n')}\n`);
    writeFileSync(join(cwd, 'mine.yaml'), solverText('', { ...final, ...more }));
    await bench(cwd, `${RUN} --out ${out}`);
  }
  return cwd;
}

test('a head that widens its own tolerance to cover a change does not pass', async () => {
  const cwd = await storedPair((row) => row.with(4, 1.5 * row[4]), { reproducibility: 0.9 });
  const { record } = await benchJson(cwd, 'compare base head');
  expect(record.checks.find(({ metric }) => metric === 'pressure')).toMatchObject({
    verdict: 'inconclusive',
    reason: expect.stringContaining('widened'),
  });
});

test('values that went to other ids fail a comparison, with the particles or without', async () => {
  const cwd = await storedPair((row) => row.with(0, 399 - row[0]));
  const failureIn = async () =>
    (await benchJson(cwd, 'compare base head')).record.checks.find(
      ({ metric, verdict }) => metric === 'pressure' && verdict === 'fail',
    );
  expect((await failureIn()).where.id).toEqual(expect.any(Number));
  const runs = join(cwd, 'base/runs');
  rmSync(join(runs, readdirSync(runs)[0], 'trials'), { recursive: true });
  expect((await failureIn()).reason).toContain('other ids');
});

test('a gate whose pins no longer apply after a rename is inconclusive', async () => {
  const rest = { read: reading('length') };
  const cwd = project('echo length=1 on {workers}', rest);
  await bench(cwd, RUN);
  await bench(cwd, 'baseline accept bench-results');
  const verify = async () => (await bench(cwd, 'verify --solver mine.yaml --strict')).exitCode;
  expect(await verify()).toBe(0);
  writeFileSync(
    join(cwd, 'mine.yaml'),
    solverText('echo length=2 on {workers}', { ...rest, name: 'new' }),
  );
  expect(await verify()).toBe(1);
});

test('an edit of a file that the deck includes is changed inputs, and one of its output is not', async () => {
  const cwd = scratch({
    'mine.yaml': solverText('', { command: ['wc', 'in.deck'] }),
    'in.deck': 'include part.inc\ndump old.out\n',
    'part.inc': '*INCLUDE, INPUT=mesh.txt\n',
  });
  const inputsWith = async (mesh, output) => {
    writeFileSync(join(cwd, 'mesh.txt'), mesh);
    writeFileSync(join(cwd, 'old.out'), output);
    return (await benchJson(cwd, RUN)).record.points[0].inputs;
  };
  const first = await inputsWith('100', 'a');
  expect(await inputsWith('100', 'b')).toBe(first);
  expect(await inputsWith('10', 'a')).not.toBe(first);
});

test('a reference that the program would write over is refused, and kept', async () => {
  const table = 'x,y,z,pressure\n0,0,0,1\n';
  const checks = [{ field: 'pressure', reference: 'out.csv', relative: 0.01 }];
  const rest = { final: { file: '{dir}/out.csv' }, checks };
  const cwd = project('echo > {dir}/out.csv', rest, { 'out.csv': table });
  const { exitCode, stderr } = await bench(cwd, RUN);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('agree with itself')]);
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toBe(table);
});
