// How often the gate is right, and how often hyperfine would be in the same time.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { mean, median, sampleStandardDeviation } from 'simple-statistics';
import { ALPHA, changeOf, judgeChanges } from '../../dist/harness/statistics/slowdown.js';
import { ROOT } from './subjects.js';

export const BENCH = join(ROOT, 'dist/harness/bench.js');

const points = (share) => `${(100 * share).toFixed(2)}%`;

export function summaryOf(name, results) {
  const count = (wanted) => results.filter(({ verdict }) => verdict === wanted).length;
  const changes = results.map(({ ratio }) => ratio - 1);
  const covered = results.filter(
    ({ interval, truth }) => interval?.low <= truth && truth <= interval?.high,
  );
  return [
    `${name}: of ${results.length}, ${count('fail')} fail, ${count('inconclusive')} are inconclusive and ${count('pass')} pass.`,
    `The mean change is ${points(mean(changes))}, with a standard deviation of ${points(changes.length > 1 ? sampleStandardDeviation(changes) : NaN)}.`,
    `${covered.length} intervals hold the truth.`,
    `The median is ${median(results.map(({ seconds }) => seconds)).toFixed(1)} s.`,
  ].join(' ');
}

/** `head` is `same` or `slower`. */
export async function compareOnce({ cwd, env, sides, flags, more }, head) {
  const words = [BENCH, 'compare', ...sides(head), ...flags, '--json'];
  const ended = await execa(process.execPath, words, { cwd, env, reject: false });
  if (ended.exitCode > 1) throw new Error(ended.stderr);
  const { verdict, checks, turns } = JSON.parse(ended.stdout);
  const { ratio, interval, stage } = checks.find(({ metric }) => metric === 'seconds');
  const others = checks.filter((it) => it.verdict === 'fail' && it.metric !== 'seconds');
  return {
    ...{ verdict, ratio, interval, stage, ...Object.values(turns)[0] },
    ...{ truth: head === 'same' ? 1 : 1 + more, seconds: ended.durationMs / 1000 },
    otherFailures: others.map(({ metric }) => metric),
  };
}

/** hyperfine gives no verdict, so its times are judged as bench judges two stored runs. */
export async function hyperfineOnce({ cwd, counts, more }, head, seconds) {
  const runs = String(Math.round(seconds / 2));
  const commands = [counts.base, counts[head]].map((steps) => `./chain ${steps}`);
  const words = ['--shell=none', '--runs', runs, '--export-json', 'times.json', ...commands];
  const { durationMs } = await execa('hyperfine', words, { cwd });
  const [before, after] = JSON.parse(readFileSync(join(cwd, 'times.json'), 'utf8')).results;
  const change = changeOf(before.times, after.times, false);
  const [judged] = judgeChanges([change], ALPHA.seconds, { minChange: 0.01 });
  return { ...judged, truth: head === 'same' ? 1 : 1 + more, seconds: durationMs / 1000 };
}
