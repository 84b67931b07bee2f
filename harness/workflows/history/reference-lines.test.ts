// Made-up nights on machines of very different speeds, each with its ratio to a reference commit.
import { expect, test } from 'vitest';
import { scratch } from '../../testing/files.ts';
import { NOISES, seededRandom } from '../../testing/random.ts';
import { commitOf, nightsOf, store } from '../../testing/stored-runs.ts';
import { historyOf } from './history.ts';

const withInterval = (ratio, factor = 1.01) => ({
  ratio,
  interval: { low: ratio / factor, high: ratio * factor, confidence: 0.95 },
});

/** `cost` gives each night's true cost. The reference moves to that night's commit on `movesOn`. */
function history(
  count,
  cost,
  { seed = 1, movesOn = Infinity, isBridged = true, edit = () => ({}) } = {},
) {
  const random = seededRandom(seed);
  const measured = (ratio) => ratio * Math.exp(0.005 * NOISES.normal(random));
  const nights = Array.from({ length: count }, (_, n) => {
    const own = n < movesOn ? 0 : movesOn - 1;
    const bridge = n === movesOn && isBridged ? measured(cost(own) / cost(0)) : undefined;
    return {
      // One kind of machine gets much slower for good on the tenth night.
      ...{ on: `machine-${n % 3}`, time: cost(n) * (1 + (n % 3)) * (n > 9 && n % 3 ? 1.6 : 1) },
      reference: { commit: commitOf(own), movedFrom: n === movesOn ? commitOf(0) : undefined },
      point: {
        againstReference: { seconds: { ...withInterval(measured(cost(n) / cost(own))), bridge } },
        ...edit(n),
      },
    };
  });
  const folder = store(scratch(), nightsOf(nights));
  return historyOf(folder, 0.05, folder);
}

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const creeping = (n) => 1.003 ** n;

test.each(SEEDS)('machines that change are no regression: seed %i', (seed) => {
  expect(history(40, () => 1, { seed })).toMatchObject({ verdict: 'pass', changes: [] });
});

test.each(SEEDS)('a creep of 0.3% a night is found by the 25th, across a move: seed %i', (seed) => {
  const { verdict, changes } = history(25, creeping, { seed, movesOn: 12 });
  expect(verdict).toBe('fail');
  expect(changes).toMatchObject([{ metric: 'secondsAgainstReference', state: 'open' }]);
});

test('the line is whole across machines and references, and a move forgives no step', () => {
  const { trends, changes } = history(12, (n) => (n < 5 ? 1 : 1.1), { movesOn: 8 });
  const line = trends.find(({ machine }) => machine === 'all');
  expect(line.values.map((it) => Math.round(10 * it))).toEqual([
    ...Array(5).fill(10),
    ...Array(7).fill(11),
  ]);
  expect(changes).toMatchObject([{ kind: 'step', state: 'open', to: { commit: commitOf(5) } }]);
});

test('a night without its ratio, or with a disturbed point, is no pass', () => {
  const lastIs = (point) => history(8, () => 1, { edit: (n) => (n === 7 ? point : {}) });
  for (const [why, point] of Object.entries({
    'no-ratio': { againstReference: undefined },
    disturbed: { againstReference: undefined, disturbed: true },
  }))
    expect(lastIs(point)).toMatchObject({ verdict: 'inconclusive', unjudged: [{ why }] });
});

test('without a bridge, the line goes on from the new reference’s own night', () => {
  const { trends } = history(10, (n) => (n < 3 ? 1 : 1.2), { movesOn: 7, isBridged: false });
  expect(trends.find(({ machine }) => machine === 'all').values.at(-1)).toBeCloseTo(1.2, 1);
});

test('a ratio with a wide interval is no part of the line', () => {
  const vague = { againstReference: { seconds: withInterval(0.7, 4) } };
  const { changes } = history(10, (n) => (n < 5 ? 1 : 1.5), { edit: (n) => (n < 2 ? vague : {}) });
  expect(changes).toMatchObject([{ kind: 'step', state: 'open', to: { commit: commitOf(5) } }]);
});
