// Nothing that bench writes is cut without a word. `ulimit -f` stands in for a disk that fills.
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, test } from 'vitest';
import { built } from '../../solvers/built.ts';
import { bench, benchJson, storedRun } from '../testing/cli.ts';
import { scratch } from '../testing/files.ts';
import { solverText } from '../testing/programs.ts';

const RUN = 'run --solver s.yaml --repeats 1';
const project = (script = 'echo T=1') =>
  scratch({ 's.yaml': solverText(script, { read: { seconds: { pattern: 'T=(\\S+)' } } }) });

/** In bash, whose `ulimit -f` counts in KiB. */
function shell(cwd, script) {
  const define = `bench() { "${process.execPath}" "${built('harness/bench.js')}" "$@"; }`;
  return execa('bash', ['-o', 'pipefail', '-c', `${define}; ${script}`], { cwd, reject: false });
}

async function withRun() {
  const cwd = project();
  await bench(cwd, RUN);
  return cwd;
}

function expectLoss({ exitCode, stdout, stderr }, message) {
  expect(stderr).toMatch(message);
  expect(stdout + stderr).not.toMatch(/Pass|Inconclusive/);
  expect(exitCode).toBe(2);
}

describe.runIf(process.platform === 'linux')('a write that fails', () => {
  test('to standard output fails any command', async () => {
    const cwd = await withRun();
    for (const words of ['--help', 'list', 'schema case', 'report bench-results', `${RUN} --json`])
      expectLoss(
        await shell(cwd, `bench ${words} >/dev/full`),
        /standard output: the disk is full/,
      );
    for (const words of ['list', 'report bench-results'])
      expectLoss(
        await shell(cwd, `ulimit -f 1; bench ${words} >cut`),
        /Cannot write standard output/,
      );
  });

  test('leaves the old file, and no draft', async () => {
    const cwd = await withRun();
    writeFileSync(join(cwd, 'old.html'), 'old');
    const ended = await shell(cwd, 'ulimit -f 1; bench report bench-results --output old.html');
    expectLoss(ended, /Cannot write old.html/);
    expect(readFileSync(join(cwd, 'old.html'), 'utf8')).toBe('old');
    expect(readdirSync(cwd).sort()).toEqual(['bench-results', 'old.html', 's.yaml']);
  });

  test('leaves a record that can be resumed', async () => {
    const cwd = project();
    expectLoss(await shell(cwd, `ulimit -f 3; bench ${RUN} --repeats 20`), /run.json.*--resume/);
    const { exitCode, record } = await benchJson(cwd, 'run --resume');
    expect([exitCode, record.points[0].seconds.length]).toEqual([0, 20]);
  });

  test('to a log ends the run, and is not held against the point', async () => {
    const cwd = project('echo T=5; test -e {dir}/ran && seq 100000; touch {dir}/ran; echo T=1');
    expectLoss(
      await shell(cwd, `ulimit -f 64; bench ${RUN} --repeats 2`),
      /Cannot write .*output.log/,
    );
    expect((await benchJson(cwd, 'run --resume')).record.points[0].seconds).toEqual([1, 1]);
  });

  test('to a snapshot ends the run', async () => {
    const words =
      'run --case taylor-bar --size small --solver array-expansion --workers 1 --steps 2';
    const ended = await shell(scratch(), `ulimit -f 500; bench ${words} --repeats 1 --snapshots 1`);
    expectLoss(ended, /^Cannot write .*0000.vtu/m);
  });
});

describe.runIf(process.platform === 'linux')('standard output', () => {
  test('may be left early, or read late, or added to', async () => {
    const cwd = project();
    expect((await shell(cwd, `bench ${RUN} --markdown - 2>&1 | true`)).exitCode).toBe(0);
    expect(storedRun(cwd).files).toContain('report.html');
    const { stdout: whole } = await bench(cwd, 'report bench-results');
    for (const output of ['-', '/dev/stdout']) {
      const report = `bench report bench-results --output ${output}`;
      const { stdout, stderr } = await shell(cwd, `${report} | dd bs=16 status=none`);
      expect([output, stderr, stdout.length]).toEqual([output, '', whole.length]);
    }
    const counted = await shell(cwd, 'bench report bench-results --output >(wc -c)');
    expect(Number(counted.stdout)).toBe(Buffer.byteLength(whole) + 1);
    await shell(cwd, 'echo first >all; bench report bench-results --output /dev/stdout >>all');
    expect(readFileSync(join(cwd, 'all'), 'utf8').trimEnd()).toBe(`first\n${whole.trimEnd()}`);
  });

  test.each([
    [`${RUN} --junit -`, /^<\?xml[^]*<\/testsuites>$/, 'Record:'],
    ['compare bench-results bench-results --html -', /^<!doctype[^]*<\/html>$/i, 'Inconclusive'],
    ['history --markdown -', /^#+ bench history/, 'Dashboard:'],
  ])('of "%s" holds the report alone', async (words, report, summary) => {
    const cwd = await withRun();
    const { stdout, stderr } = await bench(cwd, words);
    expect(stdout).toMatch(report);
    expect(stderr).toContain(summary);
    expect(existsSync(join(cwd, '-'))).toBe(false);
  });
});
