import { expect, test } from 'vitest';
import { run, taylorBar } from '../../solvers/testing/problems.ts';
import { conservation } from './conservation.ts';

const bar = taylorBar();
const solution = await run(bar, { maxSteps: 30 });
const [first, last] = [solution.history[0], solution.last];
const ending = (changes) =>
  conservation.values({ ...solution, history: [first, { ...last, ...changes }] }, bar);

test('energy and momentum from nowhere show in full', () => {
  const internalEnergy = last.internalEnergy + 0.5 * first.kineticEnergy;
  expect(ending({ internalEnergy }).energyError).toBeCloseTo(0.5, 1);
  expect(
    ending({ momentum: [0.1 * first.momentum[2], 0, last.momentum[2]] }).momentumError,
  ).toBeCloseTo(0.1, 9);
});

test('a particle that takes the place of another counts as one lost and one doubled', () => {
  const eachParticle = (visit) =>
    solution.all.forEach((p) => visit({ ...p, id: p.id === 7 ? 8 : p.id }));
  expect(conservation.values({ ...solution, eachParticle }, bar).particlesLostOrDoubled).toBe(2);
});
