import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pausedWithin } from './pauses.ts';
import { hiddenSeconds, waitingShare } from './waiting.ts';

test('the paused time of a span is the number of its paused units', () => {
  const unit = fc.nat(40);
  const holds = fc.property(fc.array(fc.boolean(), { maxLength: 40 }), unit, unit, (all, a, b) => {
    const [start, end] = [Math.min(a, b), Math.max(a, b)];
    const pauses = all.flatMap((isPaused, n) => (isPaused ? [[n, n + 1]] : []));
    expect(pausedWithin(pauses, start, end)).toBe(all.slice(start, end).filter(Boolean).length);
  });
  fc.assert(holds, { seed: 1 });
});

test('waiting at the start and the end lies outside the quietest stretch, but is still hidden time', () => {
  const turns = [...'ww.w......ww'].map((mark, n) => ({
    ...{ start: 3 * n, end: 3 * n + 1 },
    wasWaiting: mark === 'w',
  }));
  expect([1, 0.75, 0.5].map((part) => waitingShare(turns, part))).toEqual([5 / 12, 2 / 9, 0]);
  expect(hiddenSeconds(turns)).toBe(8);
});
