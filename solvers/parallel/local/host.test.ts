import { expect, test } from 'vitest';
import { host } from '../../testing/ranks.ts';

test('a message is a copy, of any length, from the right neighbour', async () => {
  const results = await host(5, async (self) => {
    const values = new Float64Array(self.rank * 30_000).fill(self.rank);
    const neighbours = [1, 4].map((step) => ({ rank: (self.rank + step) % 5, values }));
    const pending = self.exchange(neighbours);
    values.fill(-1);
    return (await pending).map((message) => [message.length / 30_000, message.at(-1)]);
  });
  expect(results[4]).toEqual([
    [0, undefined],
    [3, 3],
  ]);
  expect(results[2]).toEqual([
    [3, 3],
    [1, 1],
  ]);
});

test('all ranks get the sum and the largest', async () => {
  const results = await host(100, async (self) => [
    await self.allReduce([self.rank, 1], 'sum'),
    await self.allReduce([-self.rank], 'max'),
  ]);
  expect(new Set(results.map(String))).toEqual(new Set(['4950,100,0']));
});

test.each([
  [
    'ends early',
    (self) => (self.rank === 1 ? Promise.resolve() : self.allReduce([0], 'sum')),
    /out of step/,
  ],
  [
    'sends nothing back',
    (self) => self.exchange(self.rank === 1 ? [] : [{ rank: 1, values: new Float64Array() }]),
    /from rank 1/,
  ],
  [
    'throws',
    (self) => (self.rank === 1 ? Promise.reject(new Error('boom')) : self.allReduce([0], 'sum')),
    /boom/,
  ],
])('a rank that %s is an error, and not a hang', async (_, program, message) => {
  await expect(host(3, program)).rejects.toThrow(message);
});
