import { describe, expect, test } from 'vitest';
import { run, taylorBar } from '../../testing/problems.ts';
import { STRATEGIES, expectSerialResult } from '../testing/thread-strategies.ts';

const serial = await run(taylorBar());

describe.each(STRATEGIES)('%s %o', (solver, options) => {
  test('on 3 threads gives the serial result', () =>
    expectSerialResult(serial, { solver, options, workers: 3 }));
});

test('balanced cuts follow the particles into the foot of the bar, and uniform ones do not', async () => {
  const imbalance = async (cuts) =>
    (await run(taylorBar(), { options: { cuts }, workers: 3 })).imbalance;
  expect(await imbalance('uniform')).toBeGreaterThan(0.2);
  const balanced = await imbalance('balanced');
  expect(balanced).toBeGreaterThanOrEqual(0);
  expect(balanced).toBeLessThan(0.1);
});
