// Taking turns, with made-up sides: no clock and no process.
import { expect, test } from 'vitest';
import { night, noisy } from '../../testing/stored-runs.ts';
import { seededRandom } from '../../testing/random.ts';
import { interleave } from './interleave.ts';

const POINTS = ['bar/small/s0/1', 'bar/small/s0/2', 'bar/small/s1/1'];

/** `time` is given the side, the point and how many trials have run. */
async function compared(time, repeats = 10) {
  const [order, random] = [[], seededRandom(2)];
  const side = (label) => {
    let times = POINTS.map(() => []);
    return {
      plan: { points: POINTS, repeats: 3 },
      async trial(point) {
        const p = POINTS.indexOf(point);
        times[p].push(
          ...noisy(random, time(label, p, order.push(`${label}${p}`)), { repeats: 1, share: 0.01 }),
        );
        return { finished: true };
      },
      async record() {
        const record = night(0, { points: 3, seconds: (p) => times[p] });
        times = POINTS.map(() => []);
        return {
          label,
          record: { ...record, points: record.points.filter(({ seconds }) => seconds.length > 0) },
        };
      },
    };
  };
  const options = { minChange: 0.05, interleaved: true, acrossSolvers: false };
  const { comparison } = await interleave({
    base: side('A'),
    head: side('B'),
    options,
    repeats,
    say() {},
  });
  return { ...comparison, order };
}

test('the sides alternate, and so does which goes first', async () => {
  expect((await compared(() => 1, 2)).order.join(' ')).toBe('A0 B0 A1 B1 A2 B2 B2 A2 B1 A1 B0 A0');
});

test('a machine that slows to half its speed during the run raises no alarm', async () => {
  expect((await compared((_side, _point, trials) => 1 + trials / 60)).verdict).toBe('pass');
});

test('only a suspect is measured again, and it fails only if it is slow again', async () => {
  const slowUntil = (last) => (side, point, trials) =>
    side === 'B' && point === 2 && trials <= last ? 1.3 : 1;
  const fluke = await compared(slowUntil(60));
  expect([fluke.verdict, fluke.order.length]).toEqual(['pass', 60 + 40]);
  const real = await compared(slowUntil(Infinity));
  expect(real.checks.filter(({ verdict }) => verdict === 'fail')).toMatchObject([
    { point: POINTS[2], ratio: expect.closeTo(1.3, 1), firstRatio: expect.closeTo(1.3, 1) },
  ]);
});
