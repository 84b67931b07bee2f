import { expect, test } from 'vitest';
import { COPPER, FIELDS, box, difference, problem, run } from '../testing/problems.ts';
import { feSph } from './fe-sph.ts';

const solver = 'fe-sph';
const mm = (...values) => values.map((it) => it / 1000);

/** A tilted block and a ball of particles strike a tube, from above and from the side. */
const CRASH = problem({
  bodies: [
    {
      shape: 'tube',
      base: [0, 0, 0],
      axis: 2,
      radius: 6e-3,
      thickness: 1e-3,
      length: 10e-3,
      material: COPPER,
      velocity: [0, 0, 0],
      pressure: 0,
    },
    box(mm(-8, -8, 10.7), mm(8, 8, 14.7), {
      tilt: { axis: 1, angle: 0.1 },
      velocity: [0, 0, -100],
    }),
    {
      shape: 'sphere',
      as: 'particles',
      center: mm(9.4, 0, 5),
      radius: 3e-3,
      material: COPPER,
      velocity: [-200, 10, 0],
      pressure: 0,
    },
  ],
  endTime: 1e-3,
});

test('over 200 steps of contact, any number of ranks gives the serial result, under either search', async () => {
  const serial = await run(CRASH, { solver, maxSteps: 220 });
  const [first] = serial.history;
  expect(serial.contact.seconds / serial.last.time).toBeGreaterThan(200 / 220);
  expect(serial.last.internalEnergy).toBeGreaterThan(0.05 * first.kineticEnergy);
  for (const axis of [0, 1, 2])
    expect(Math.abs(serial.last.momentum[axis] - first.momentum[axis])).toBeLessThan(1e-12);
  for (const [workers, contact] of [[2], [3], [8], [5, 'static']]) {
    const { all } = await run(CRASH, {
      solver,
      workers,
      options: { contact },
      maxSteps: 220,
    });
    expect(all.map(({ id }) => id)).toEqual(serial.all.map(({ id }) => id));
    for (const field of FIELDS) expect(difference(all, serial.all, field)).toBeLessThan(1e-13);
  }
});

test('ranks without an element or a particle do no harm', async () => {
  const few = problem({
    bodies: [
      box([0, 0, 0], mm(2, 2, 4)),
      box(mm(0, 0, 4), mm(2, 2, 6), { as: 'particles', velocity: [0, 0, -50] }),
    ],
  });
  const [serial, many] = await Promise.all([1, 10].map((workers) => run(few, { solver, workers })));
  expect(serial.contact.seconds).toBeGreaterThan(0);
  expect(difference(many.all, serial.all, 'velocity')).toBeLessThan(1e-13);
});

test('a block that slides off another’s edge is not thrown back by its side', async () => {
  const bodies = [
    box([0, 0, 0], mm(8, 8, 8)),
    box(mm(2, 2, 8), mm(6, 6, 12), { velocity: [300, 0, -2] }),
  ];
  const { last, history, contact } = await run(problem({ bodies, endTime: 30e-6 }), { solver });
  expect(contact.penetration).toBeGreaterThan(0);
  expect(contact.penetration).toBeLessThan(2e-5);
  expect(last.kineticEnergy / history[0].kineticEnergy).toBeCloseTo(1, 2);
});

test('an element that turns inside out stops the run, with the step and the place', async () => {
  const walls = [{ axis: 2, at: 0, kind: 'fixed' }];
  const bodies = [box([0, 0, 0], mm(4, 4, 4), { velocity: [0, 0, -3e4] })];
  await expect(run(problem({ bodies, walls }), { solver })).rejects.toThrow(
    /At step \d+ .*element \d+, at \(.*inside out/,
  );
});

test('it refuses boxes that were meant as one solid, unless told otherwise', () => {
  const halves = (rest) =>
    problem({ bodies: [box([0, 0, 0], mm(4, 4, 4), rest), box(mm(4, 0, 0), mm(8, 4, 4), rest)] });
  expect(feSph.refusal(halves({}), 1)).toContain('not joined');
  expect(feSph.refusal(halves({ as: 'elements' }), 1)).toBeUndefined();
});
