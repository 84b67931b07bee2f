import { expect, test } from 'vitest';
import { COPPER, FIELDS, box, difference, problem, run } from '../testing/problems.ts';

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
