// The two promises to users. testing/releases/91a97f3 is a project as that release left it, and is
// never edited: scripts written against the release keep working, and all that it stored opens whole.
import { cpSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { FORMATS, render } from '../reports/index.ts';
import { packaged } from './input/catalogue.ts';
import { scratch } from './testing/files.ts';
import { compare, readRecord } from './index.ts';
import { bench, benchJson } from './testing/cli.ts';

const RELEASE = packaged('harness/testing/releases/91a97f3');
const json = (path) => JSON.parse(readFileSync(path, 'utf8'));
const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(ending))
    .sort()
    .map((path) => join(folder, path));
const RECORDS = filesIn(join(RELEASE, 'store/runs'), 'run.json');
const storedOf = (suite) => RECORDS.map(json).findLast((record) => record.suite === suite);

/** A copy of the project, as if its runs had been made on this machine, and long ago. */
async function project() {
  const cwd = scratch();
  cpSync(RELEASE, cwd, { recursive: true });
  const { id } = (await benchJson(cwd, 'info')).record;
  for (const path of filesIn(cwd, '.json')) {
    const text = readFileSync(path, 'utf8').replaceAll(storedOf('timing').machine.id, id);
    writeFileSync(path, text.replaceAll('"2026-', '"2006-'));
  }
  return cwd;
}

/** The path and the type of every value that is not null. */
function shapeOf(value, path = '') {
  if (value === null) return [];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, child]) =>
    shapeOf(child, Array.isArray(value) ? `${path}[]` : `${path}.${key}`),
  );
}
const lostFrom = (before, after) => {
  const kept = new Set(shapeOf(after));
  return [...new Set(shapeOf(before))].filter((entry) => !kept.has(entry));
};

describe('what the release stored', () => {
  test('every record opens whole, and renders in every format', async () => {
    const paths = [...RECORDS, ...filesIn(join(RELEASE, 'store/comparisons'), 'head.json')];
    expect(paths).toHaveLength(10);
    for (const path of paths) expect(readRecord(path)).toMatchObject(json(path));
    for (const format of Object.keys(FORMATS).filter((name) => !name.endsWith('bigger')))
      expect(await render(readRecord(RECORDS[1]), format)).toContain('vertex-ghost');
  });

  test('its pins and baselines hold, with the same checks and every key of the record', async () => {
    const cwd = await project();
    for (const suite of ['nightly', 'swept']) {
      const { exitCode, record } = await benchJson(cwd, `run --suite ${suite} --out new`);
      const before = storedOf(suite);
      const verdicts = ({ checks }) =>
        checks.map((it) => [it.case, it.solver, it.workers, it.kind, it.metric, it.verdict].join());
      expect(exitCode).toBe(0);
      expect(verdicts(record)).toEqual(expect.arrayContaining(verdicts(before)));
      // A program of a few milliseconds may end before its memory is seen.
      const lost = lostFrom(before, record).filter((key) => !/notes|peakMemory/.test(key));
      expect(lost).toEqual([]);
      const pinned = record.checks.filter(({ kind }) => kind === 'regression');
      expect(new Set(pinned.map((it) => `${it.case} ${it.solver} ${it.verdict}`))).toEqual(
        new Set(before.points.map((it) => `${it.case} ${it.solver} pass`)),
      );
      // Scripts tell the points of rank solvers by this key.
      expect(record.points.map(({ ranks }) => typeof ranks)).toEqual(
        before.points.map(({ ranks }) => typeof ranks),
      );
    }
  });

  test('an old pin of a program still fails a changed result', async () => {
    const cwd = await project();
    const script = join(cwd, 'solvers/mine.sh');
    writeFileSync(script, readFileSync(script, 'utf8').replace('L=5.9', 'L=5.91'));
    const { record } = await benchJson(cwd, 'run --suite timing --workers 1 --repeats 1');
    expect(record.checks.filter(({ verdict }) => verdict === 'fail')).toMatchObject([
      { kind: 'regression', metric: 'length', expected: 0.0059 },
    ]);
  });

  test('its trends carry on, and its acknowledgement stands', async () => {
    const cwd = await project();
    const night = (seconds) =>
      benchJson(cwd, 'run --suite timing --workers 1 --out store', {
        env: { SECONDS_OF_WORK: seconds },
      });
    const { record: head } = await night('6');
    await night('6');
    // The calibration is a real timing, which must not decide a test.
    for (const path of filesIn(join(cwd, 'store/runs'), 'run.json'))
      writeFileSync(path, JSON.stringify({ ...json(path), calibration: undefined }));
    const { exitCode, record } = await benchJson(cwd, 'history --out store --check');
    const isTime = ({ point, metric }) => point === 'block/tiny/mine/1' && metric === 'seconds';
    expect(exitCode).toBe(1);
    expect(record.trends.find(isTime).values).toEqual([2, 2, 2, 2, 2, 3, 3, 3, 6, 6]);
    expect(record.changes.filter(isTime)).toMatchObject([
      { state: 'open', before: expect.closeTo(3), after: expect.closeTo(6) },
      { state: 'acknowledged', reason: 'A finer table' },
    ]);
    const base = readRecord(
      filesIn(join(cwd, 'store/runs'), `${storedOf('timing').id}/run.json`)[0],
    );
    expect(compare(base, { ...head, calibration: undefined }).checks.find(isTime)).toMatchObject({
      verdict: 'fail',
      ratio: 2,
    });
  });

  test('a run that it left unfinished is resumed', async () => {
    const cwd = await project();
    const [earlier] = filesIn(join(cwd, 'stopped'), 'run.json').map(json);
    const { record } = await benchJson(cwd, 'run --resume --out stopped');
    expect(record).toMatchObject({ resumes: earlier.id, verdict: 'pass', trialsLeft: 0 });
    const { seconds, particles, stages, ranks } = earlier.points[0];
    expect(record.points[0]).toMatchObject({ particles, ranks: { particles: ranks.particles } });
    expect(Object.keys(record.points[0].stages)).toEqual(Object.keys(stages));
    expect(record.points[0].seconds).toHaveLength(4);
    expect(record.points[0].seconds.slice(0, seconds.length)).toEqual(seconds);
  });
});

describe('what scripts were written against', () => {
  const TRIALS =
    'case solver size workers repeats steps launcher launcher-args sweep baselines timeout';
  const RUN = `${TRIALS} latency bandwidth out dry-run snapshots resume junit markdown json`;
  const TURNS = `${TRIALS} min-change json build suite`;
  test.each([
    ['run', `${RUN} suite`],
    ['verify', RUN],
    ['compare', `${TURNS} commits solvers html markdown out`],
    ['bisect', TURNS],
    ['history', 'out min-change check markdown json'],
    ['history acknowledge', 'reason point out'],
    ['baseline accept', 'baselines dry-run'],
    ['report', 'format output'],
    ['init', 'example'],
    ['list', 'json'],
    ['info', 'json'],
  ])('bench %s has its flags', async (command, flags) => {
    const { stdout } = await bench(scratch(), `${command} --help`);
    expect(stdout.match(/(?<=^ +--)[\w-]+/gm)).toEqual(expect.arrayContaining(flags.split(' ')));
  });

  test('a comparison has its keys, and names its points as it did', async () => {
    const [before] = filesIn(join(RELEASE, 'store/comparisons'), 'comparison.json').map(json);
    const { exitCode, record } = await benchJson(
      await project(),
      'compare --solvers mine other --suite timing --workers 1 --repeats 4',
    );
    expect([exitCode, record.verdict, record.checks[0].point]).toEqual([
      0,
      before.verdict,
      before.checks[0].point,
    ]);
    expect(lostFrom(before, record).filter((key) => !key.includes('reason'))).toEqual([]);
  });

  test('the columns of the CSV stand where they did', async () => {
    expect(await render(readRecord(RECORDS[2]), 'csv')).toMatch(
      /^run,startedAt,commit,machine,case,size,solver,workers,launcher,scaling,maxSteps,oversubscribed,status,reason,particles,steps,medianSeconds,nsPerParticleStep,speedup,efficiency,imbalance,peakMemoryBytes,allocatedBytes,repeats,secondsLow,secondsHigh,projectedSeconds,projectedEfficiency,stage_forces,physics_length,physics_heat\b/,
    );
  });

  test('the library has its exports, and the entry points are where they were', async () => {
    const script = `
      import { statSync } from 'node:fs';
      statSync('dist/harness/bench.js');
      statSync('dist/harness/compare/side-process.js');
      console.log(Object.keys(await import('particle-bench')).join())`;
    const { stdout } = await execa(process.execPath, ['--input-type=module', '-e', script], {
      cwd: packaged('.'),
    });
    expect(stdout.split(',')).toEqual(
      expect.arrayContaining(
        'InputError compare readRecord registerSolver render runSuite'.split(' '),
      ),
    );
  });
});
