import { expect, test } from 'vitest';
import { seededRandom } from '../testing/random.ts';
import { medianInterval, ratioInterval } from './intervals.ts';

const upTo = (n) => Array.from({ length: n }, (_, k) => k + 1);

test.each([
  [6, 1, 6, 0.96875],
  [10, 2, 9, 0.9785],
  [20, 6, 15, 0.9586],
  [100, 40, 61, 0.9648],
])(
  'the median of %i samples lies between ranks %i and %i, as the sign test’s tables say',
  (n, low, high, level) => {
    expect(medianInterval(upTo(n).toReversed())).toEqual({
      low,
      high,
      confidence: expect.closeTo(level, 4),
    });
  },
);

test.each([
  [4, 1 - 2 / 70],
  [5, 1 - 8 / 252],
  [10, 0.9567],
])('%i samples a side give a ratio the confidence in Mann and Whitney’s tables', (n, level) => {
  expect(ratioInterval(upTo(n), upTo(n)).confidence).toBeCloseTo(level, 4);
});

test('too few samples for ranks get Student’s interval, whose factor is 4.303 for three', () => {
  const { low, high } = medianInterval([-1, 0, 1].map(Math.exp));
  expect([low, high].map((end) => Math.log(end) * Math.sqrt(3))).toEqual([
    expect.closeTo(-4.303, 3),
    expect.closeTo(4.303, 3),
  ]);
});

test('one sample gives no interval', () => {
  expect([medianInterval([1]), ratioInterval([1], [1, 2])]).toEqual([null, null]);
});

test.each([2, 3, 4, 8, 35])(
  'with %i long-tailed samples, intervals hold the truth as often as they claim',
  (n) => {
    const random = seededRandom(n);
    const draw = (scale) => upTo(n).map(() => scale / random() ** 0.1);
    const covered = (make, truth) => {
      const intervals = upTo(1500).map(make);
      const share =
        intervals.filter(({ low, high }) => low <= truth && truth <= high).length / 1500;
      expect(intervals[0].confidence).toBeGreaterThanOrEqual(0.95);
      expect(share).toBeGreaterThan(intervals[0].confidence - 0.025);
      // Welch's interval is known to be too cautious for two or three samples.
      expect(share).toBeLessThan(intervals[0].confidence + (n > 3 ? 0.025 : 0.04));
    };
    covered(() => medianInterval(draw(1)), 2 ** 0.1);
    covered(() => ratioInterval(draw(1.8), draw(1)), 1.8);
  },
);
