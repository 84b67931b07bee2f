// Whether the main job's efficiencies repeat, and what it says when other work takes its cores.
import { availableParallelism } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { execa } from 'execa';
import { mean, sampleStandardDeviation } from 'simple-statistics';
import { BENCH } from './comparisons.js';

/** When the busy loops start. The first round takes about half a minute, and the third ends by 100 s. */
export const DISTURBANCES = {
  'in the second round': { flags: ['--repeats', '2'], quietSeconds: 32 },
  'in the windows': { flags: [], quietSeconds: 135 },
};

export async function mainJobOnce(cwd, flags = []) {
  const words = [BENCH, 'run', '--suite', 'strong-scaling', '--json', ...flags];
  const ended = await execa(process.execPath, words, { cwd, reject: false });
  const { verdict, points } = JSON.parse(ended.stdout);
  return {
    ...{ verdict, seconds: ended.durationMs / 1000 },
    summary: ended.stderr
      .split('\n')
      .filter((line) => /^(Pass|Fail|Inconclusive|[✗!•])/.test(line)),
    points: points.map((point) => ({
      name: `${point.case}, ${point.solver} on ${point.workers}`,
      ...{ efficiency: point.efficiency, interval: point.efficiencyInterval },
      ...{ trials: point.seconds.length, setAside: point.disturbedSeconds?.length ?? 0 },
      ...{ passes: point.passes, estimator: point.estimator },
      isDisturbed: point.disturbed || point.referenceDisturbed === true,
    })),
  };
}

/** The pooled value of a point is its mean over the runs. */
export function repeatability(runs) {
  const all = runs.flatMap(({ points }) => points).filter(({ interval }) => interval);
  const sound = all.filter(({ isDisturbed }) => !isDisturbed);
  let covered = 0;
  const lines = [...new Set(sound.map(({ name }) => name))].map((name) => {
    const own = sound.filter((point) => point.name === name);
    const values = own.map(({ efficiency }) => efficiency);
    const pooled = mean(values);
    const held = own.filter(({ interval }) => interval.low <= pooled && pooled <= interval.high);
    const half = mean(own.map(({ interval }) => (interval.high - interval.low) / 2));
    const spread = values.length > 1 ? sampleStandardDeviation(values) : NaN;
    covered += held.length;
    return `${name}: ${pooled.toFixed(3)}, standard deviation ${spread.toFixed(3)}, half-width ${half.toFixed(3)}, held by ${held.length} of ${own.length}`;
  });
  const longest = Math.max(...runs.map(({ seconds }) => seconds));
  const total = `${covered} of ${sound.length} intervals hold the pooled value, and ${all.length - sound.length} were disturbed. The longest run took ${longest.toFixed(0)} s.`;
  return [...lines, total].join('\n');
}

/** After the quiet seconds, a busy loop runs for every core. */
export async function disturbedMainJob(cwd, { flags, quietSeconds }) {
  const running = mainJobOnce(cwd, flags);
  await Promise.race([running, setTimeout(1000 * quietSeconds)]);
  const loops = Array.from({ length: availableParallelism() }, () =>
    execa(process.execPath, ['-e', 'for (;;);'], { reject: false }),
  );
  try {
    return await running;
  } finally {
    for (const loop of loops) loop.kill();
    await Promise.all(loops);
  }
}

export function disturbance({ points, summary }) {
  const lines = points.map(
    ({ name, efficiency, isDisturbed }) =>
      `${name}: efficiency ${efficiency?.toFixed(2)}${isDisturbed ? ', marked' : ''}`,
  );
  return [...lines, ...summary].join('\n');
}
