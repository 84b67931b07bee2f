import { describe, expect, test } from 'vitest';
import { ELASTIC, box, mm, problem, taylorBar } from '../testing/problems.ts';
import { WORKPIECE, cut, otm, unowned } from './testing/runs.ts';

describe('on the Taylor bar', async () => {
  const bar = taylorBar(1.3e-3);
  const settings = { maxSteps: 70, options: { rebalance: '20' } };
  const serial = await otm(bar, settings);

  test.each([2, 3, 5, 7, 16])(
    '%i ranks give the bits of one, while they rebalance',
    async (workers) => {
      const solution = await otm(bar, { ...settings, workers });
      expect(unowned(solution)).toEqual(unowned(serial));
      expect(solution.last.kineticEnergy / serial.last.kineticEnergy).toBeCloseTo(1, 12);
      expect(solution.rebalancings.length).toBeGreaterThan(2);
      for (const { after } of solution.rebalancings) {
        expect(after).toBeGreaterThanOrEqual(0);
        expect(after).toBeLessThan(0.1);
      }
    },
  );
});

test('ranks with one point, or with no node, are still right', async () => {
  const speck = problem({
    bodies: [box(mm(0, 0, 0), mm(4, 2, 2), { pressure: 1e8 })],
    endTime: 8e-6,
  });
  const solution = await otm(speck, { workers: 12, options: { rebalance: '1' } });
  expect(solution.workers.some(({ counts }) => counts.nodes < solution.steps)).toBe(true);
  expect(unowned(solution)).toEqual(unowned(await otm(speck)));
});

test('an elastic bar leaves a one-sided wall after 2L/c, at the speed at which it came', async () => {
  const material = { ...ELASTIC, poissonRatio: 0 };
  const transit = 0.1 / Math.sqrt(material.youngsModulus / material.density);
  const { history, last } = await otm(
    problem({
      bodies: [box(mm(0, 0, 0), mm(1, 1, 100), { material, velocity: [0, 0, -1] })],
      walls: [{ axis: 2, at: 0, kind: 'contact' }],
      ...{ cell: 1e-3, endTime: 3 * transit, bulkViscosity: { quadratic: 0, linear: 0 } },
    }),
  );
  const halfway = history.find(({ time }) => time > transit);
  expect(halfway.momentum[2] / last.mass).toBeCloseTo(halfway.time / transit - 1, 1);
  expect(last.momentum[2] / last.mass).toBeCloseTo(1, 1);
});

test('bodies that start apart collide, and keep their momentum', async () => {
  const bodies = [
    box(mm(0, 0, 0), mm(4, 4, 4), { velocity: [100, 0, 0] }),
    box(mm(12, 0, 0), mm(16, 4, 4)),
  ];
  const { all, history, last } = await otm(problem({ bodies, endTime: 1e-4 }));
  expect(last.momentum[0] / history[0].momentum[0]).toBeCloseTo(1, 12);
  const [hit, struck] = [0, 1].map((body) =>
    all.filter((it) => it.body === body).map((it) => it.position[0]),
  );
  expect(hit).not.toHaveLength(0);
  expect(struck).toHaveLength(hit.length);
  expect(Math.min(...struck)).toBeGreaterThan(Math.max(13e-3, ...hit));
});

describe('cutting', () => {
  test('a chip climbs the tool and leaves the cut surface behind, alike on five ranks', async () => {
    const [one, five] = [
      await otm(cut()),
      await otm(cut(), { workers: 5, options: { rebalance: '100' } }),
    ];
    expect(unowned(five)).toEqual(unowned(one));
    const live = one.all.filter(({ removed }) => !removed).map(({ position }) => position);
    expect(Math.max(...live.map(([, , z]) => z))).toBeGreaterThan(7e-3);
    const behind = live.filter(([x]) => x < 3e-3);
    expect(behind).not.toHaveLength(0);
    expect(Math.max(...behind.map(([, , z]) => z))).toBeLessThan(2.3e-3);
    expect(one.last.losses.removed).toBeGreaterThan(0);
  });

  test('without an erosion rule, a point that is crushed against a wall stops the run', async () => {
    const bodies = [box(mm(0, 0, 2), mm(2, 1, 4), { material: WORKPIECE })];
    const walls = [{ axis: 0, at: 2e-3, kind: 'fixed' }];
    const crushed = cut({ edge: mm(0, 0, -20) }, { bodies, walls, erosion: undefined });
    await expect(otm(crushed, { workers: 3 })).rejects.toThrow(
      /^At step \d+ .*material point \d+, at .*erosion rule/,
    );
  });
});
