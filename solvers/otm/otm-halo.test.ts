import { describe, expect, test } from 'vitest';
import { gapFrom } from '../geometry/tool.ts';
import {
  COPPER,
  ELASTIC,
  JOHNSON_COOK,
  LINEAR_HARDENING,
  box,
  problem,
  run,
  taylorBar,
} from '../testing/problems.ts';

const otm = (theProblem, rest = {}) => run(theProblem, { solver: 'otm-halo', ...rest });
const unowned = ({ all }) => all.map((particle) => ({ ...particle, owner: 0 }));
const mm = (...values) => values.map((value) => value * 1e-3);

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

test('material that is pinched against a wall needs no erosion, and keeps its energy', async () => {
  const aluminium = { density: 2700, youngsModulus: 70e9, poissonRatio: 0.33 };
  const soft = { ...aluminium, strength: { ...LINEAR_HARDENING, A: 3e8, B: 1e8 } };
  const copper = { ...COPPER, strength: JOHNSON_COOK };
  const bodies = [
    box(mm(0, 0, 0), mm(10, 1, 6), { material: soft }),
    box(mm(2, 0, 7), mm(8, 1, 13), { material: copper, velocity: [-200, 0, -700] }),
  ];
  const walls = [
    { axis: 0, at: 0, kind: 'contact' },
    { axis: 2, at: 0, kind: 'slip' },
    ...mm(0, 1).map((at) => ({ axis: 1, at, kind: 'slip' })),
  ];
  const { all, history, last } = await otm(problem({ bodies, walls, cell: 1e-3, endTime: 1e-5 }));
  expect(Math.min(...all.map(({ position }) => position[0]))).toBeLessThan(2e-5);
  const energy = last.kineticEnergy + last.internalEnergy + last.losses.penalty - last.work;
  expect(Math.abs(energy / history[0].kineticEnergy - 1)).toBeLessThan(0.02);
});

test.each([
  [{ shape: 'sphere', center: [0, 0, 0], radius: 1 }, [], (4 / 3) * Math.PI],
  [{ shape: 'cylinder', base: [1, 2, 3], axis: 0, radius: 1, length: 0.3 }, [], 0.3 * Math.PI],
  [
    { shape: 'sphere', center: [0, 0, 0], radius: 1 },
    [{ axis: 1, at: 0.5, keep: 'above' }],
    (5 / 24) * Math.PI,
  ],
  [
    { shape: 'sphere', center: [0, 0, 0], radius: 1 },
    [{ axis: 1, at: 0.5, keep: 'below' }],
    (27 / 24) * Math.PI,
  ],
])('tetrahedra fill %j, cut by %j', async (shape, walls, volume) => {
  const body = { ...box(), ...shape };
  const filled = problem({
    bodies: [body],
    walls: walls.map((it) => ({ ...it, kind: 'slip' })),
    cell: 0.17,
  });
  const { last } = await otm(filled, { maxSteps: 1 });
  expect(last.mass / ELASTIC.density / volume).toBeGreaterThan(0.96);
  expect(last.mass / ELASTIC.density / volume).toBeLessThan(1);
});

describe('cutting', () => {
  const material = { ...ELASTIC, strength: { ...LINEAR_HARDENING, A: 8e8, B: 0 } };
  const cut = (tool, rest = {}) =>
    problem({
      bodies: [box(mm(0, 0, 0), mm(12, 1, 5), { material })],
      walls: [
        { axis: 2, at: 0, kind: 'fixed' },
        ...mm(0, 1).map((at) => ({ axis: 1, at, kind: 'slip' })),
      ],
      tool: {
        edge: mm(0, 0, 2),
        velocity: [100, 0, 0],
        up: 2,
        rakeAngle: 0,
        clearanceAngle: 0.1,
        edgeRadius: 1e-4,
        friction: 0,
        ...tool,
      },
      erosion: { toolDepth: 0.25, thinness: 100 },
      ...{ cell: 1e-3, endTime: 4e-5, ...rest },
    });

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

  test('a positive rake lowers the force, friction raises it, and no node enters the tool', async () => {
    const works = [];
    for (const tool of [{ rakeAngle: 0.35 }, {}, { friction: 0.5 }]) {
      const { last, eachMarker } = await otm(cut(tool));
      const gap = gapFrom(cut(tool).tool, last.time);
      const gaps = [];
      eachMarker((_, position) => gaps.push(gap(position)));
      expect(gaps).not.toHaveLength(0);
      expect(Math.min(...gaps)).toBeGreaterThan(-1e-15);
      works.push(last.toolWork);
    }
    expect(works[0]).toBeGreaterThan(0);
    expect(works[0]).toBeLessThan(0.9 * works[1]);
    expect(works[2]).toBeGreaterThan(1.1 * works[1]);
  });

  test('the tool may come from either side', async () => {
    const back = await otm(cut({ edge: mm(12, 0, 2), velocity: [-100, 0, 0] }));
    expect(back.last.toolWork / (await otm(cut())).last.toolWork).toBeCloseTo(1, 3);
  });

  test('without an erosion rule, a point that is crushed against a wall stops the run', async () => {
    const bodies = [box(mm(0, 0, 2), mm(2, 1, 4), { material })];
    const walls = [{ axis: 0, at: 2e-3, kind: 'fixed' }];
    const crushed = cut({ edge: mm(0, 0, -20) }, { bodies, walls, erosion: undefined });
    await expect(otm(crushed, { workers: 3 })).rejects.toThrow(
      /^At step \d+ .*material point \d+, at .*erosion rule/,
    );
  });
});
