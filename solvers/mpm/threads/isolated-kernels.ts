import { POINT_VISCOSITY } from '../../materials/kernels/layout.ts';
import { Meter } from '../../parallel/meter.ts';
import { Team, createTeamState } from '../../parallel/threads/team.ts';
import type { Problem } from '../../problem.ts';
import type { Kernel } from '../../solver.ts';
import { Clock } from '../../time-loop.ts';
import { Footprint } from '../footprint.ts';
import { NODE_BYTES, PARTICLE_BYTES, POINT } from '../kernels/layout.ts';
import { Model } from '../model.ts';
import type { Strategy } from '../step.ts';
import { MpmSimulation } from '../simulation.ts';

/** Far enough for waves to have loaded a good part of the material. */
const STEPS_BEFORE = 60;
/** The first mapping reads a particle up to its viscosity. */
const MAPPED_BYTES = POINT + POINT_VISCOSITY + 8;
/** For one item, counted in the source. The update's are for linear hardening and an equation of state. */
const FLOPS = { map: 328, integrate: 23, accelerate: 192, remap: 8, update: 410 };

/** The kernels of one step, each of which can be run again and again from the same state. */
export async function isolateKernels(
  problem: Problem,
  createStrategy: (model: Model, team: Team) => Strategy,
): Promise<Kernel[]> {
  const team = new Team(createTeamState(1, 1), 0);
  const model = new Model(problem, team.memory);
  const strategy = createStrategy(model, team);
  const simulation = new MpmSimulation({ model, strategy, group: team, meter: new Meter() });
  const clock = new Clock(problem.endTime);
  await simulation.start();
  while (clock.steps < STEPS_BEFORE && clock.time < clock.endTime) await simulation.step(clock);
  await strategy.redistribute({ stale: true, lastMove: 0 });

  const { kernels, arena } = model;
  const { mapped, updated, sums, nodes } = strategy.assignment;
  const { start, listed, count } = mapped;
  const { dt } = simulation;
  const nodeCount = Footprint.around(model, updated).nodes;
  const gridBytes = nodeCount * NODE_BYTES;
  const overParticles = { item: 'particle', items: count } as const;
  const overNodes = { item: 'node', items: nodeCount } as const;
  const sequence: Omit<Kernel, 'prepare'>[] = [
    {
      name: 'map to nodes',
      ...overParticles,
      bytes: count * MAPPED_BYTES + 2 * gridBytes,
      flops: count * FLOPS.map,
      run: () => {
        kernels.mapToNodes(sums, start, listed, count, true);
      },
    },
    {
      name: 'integrate nodes',
      ...overNodes,
      bytes: 3 * gridBytes,
      flops: nodeCount * FLOPS.integrate,
      run: () => {
        kernels.integrateNodes(...nodes, dt);
      },
    },
    {
      name: 'accelerate and remap',
      ...overParticles,
      bytes: count * (POINT + 8 + 24) + 1.5 * gridBytes,
      flops: count * FLOPS.accelerate,
      run: () => {
        kernels.accelerateAndRemap(nodes[0], sums, start, listed, count);
      },
    },
    {
      name: 'remap velocities',
      ...overNodes,
      bytes: 2.5 * gridBytes,
      flops: nodeCount * FLOPS.remap,
      run: () => {
        kernels.remapVelocities(...nodes);
      },
    },
    {
      name: 'update particles',
      ...overParticles,
      bytes: count * (2 * PARTICLE_BYTES - 32) + 0.75 * gridBytes,
      flops: count * FLOPS.update,
      run: () => {
        kernels.updateParticles(nodes[0], updated.start, updated.count, dt);
      },
    },
  ];

  const saved = arena.view(0, arena.top).slice();
  return sequence.map((kernel, position) => ({
    ...kernel,
    prepare: () => {
      arena.f64.set(saved);
      for (const earlier of sequence.slice(0, position)) earlier.run();
    },
  }));
}
