// The gate's error rates, by seeded simulation of 20 points, 10 repeats and 3% noise.
// SIMULATIONS=5000 npx vitest run rates --reporter=verbose prints those of docs/results.md.
import { expect, test } from 'vitest';
import { night, noisy } from '../../testing/stored-runs.ts';
import { NOISES, seededRandom } from '../../testing/random.ts';
import { compareRecords } from './records.ts';

const RUNS = Number(process.env.SIMULATIONS ?? 600);
const TERMS = { minChange: 0.05, interleaved: false, acrossSolvers: false };

function rate(noise, slowdown, counts) {
  const random = seededRandom(`${noise} ${slowdown}`);
  // Heavy tails are scaled so that their standard deviation is 3% too.
  const share = noise === 'heavy tails' ? 0.03 / Math.sqrt(3) : 0.03;
  const side = (factor) => ({
    label: '',
    record: night(0, {
      points: 20,
      seconds: (p) => noisy(random, p === 7 ? factor : 1, { noise, share }),
    }),
  });
  let hits = 0;
  for (let n = 0; n < RUNS; n++)
    hits += Number(counts(compareRecords(side(1), side(slowdown), TERMS)));
  return hits / RUNS;
}

test.for(Object.keys(NOISES))(
  'at most 1% of unchanged runs fail: %s',
  async (noise, { annotate }) => {
    const alarms = rate(noise, 1, ({ verdict }) => verdict === 'fail');
    await annotate(`false alarms: ${alarms}`);
    expect(alarms).toBeLessThanOrEqual(0.01);
  },
);

test.for(Object.keys(NOISES))(
  'a 10% slowdown of one point is caught nine times in ten: %s',
  async (noise, { annotate }) => {
    const caught = rate(noise, 1.1, ({ checks }) =>
      checks.some(
        (it) => it.point === 'bar/small/s3/2' && it.metric === 'seconds' && it.verdict === 'fail',
      ),
    );
    await annotate(`caught: ${caught}`);
    expect(caught).toBeGreaterThanOrEqual(0.9);
  },
);
