import { expect, test } from 'vitest';
import { scratch } from '../../testing/files.ts';
import { nightsOf, store } from '../../testing/stored-runs.ts';
import { historyOf } from './history.ts';

/** Each night is an estimator and an efficiency, at a time that never changes. */
function history(nights) {
  const entries = nights.map(([estimator, efficiency]) => ({
    point: { workers: 2, medianSeconds: 1, estimator, efficiency },
  }));
  const folder = store(scratch(), nightsOf(entries));
  return historyOf(folder, 0.05, folder);
}

const nights = (count, estimator, efficiency) => Array(count).fill([estimator, efficiency]);

test('a run by another estimator does not close an open loss of efficiency', () => {
  const loss = [...nights(6, 'best-blocks', 0.9), ...nights(4, 'best-blocks', 0.6)];
  expect(history([...loss, ['median', 0.6]])).toMatchObject({
    verdict: 'fail',
    changes: [{ metric: 'efficiency', kind: 'step', state: 'open' }],
  });
});

test('a change of estimator is itself no change', () => {
  const all = [...nights(6, 'best-blocks', 0.9), ...nights(4, 'median', 0.7)];
  expect(history(all)).toMatchObject({ verdict: 'pass', changes: [] });
});

test('the efficiencies of an earlier estimator are still drawn, but not held against the latest', () => {
  const all = [...nights(6, 'median', 0.7), ...nights(4, 'best-windows', 0.9)];
  expect(history(all).trends.find(({ metric }) => metric === 'efficiency')).toMatchObject({
    values: all.map(([, efficiency]) => efficiency),
    comparableFrom: 6,
  });
});
