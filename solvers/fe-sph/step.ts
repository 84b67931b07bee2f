// The six stages of a step (Attaway et al.), on one rank's share of the three decompositions.
import * as node from '../nodes/kernels/layout.ts';
import type { Halo } from '../parallel/halo.ts';
import type { Contacts } from './contact.ts';
import * as at from './kernels/layout.ts';
import type { Mesh } from './mesh.ts';
import type { Rank } from './model.ts';
import { SUPPORT, type SphParticles } from './sph-particles.ts';

/** In one step, the penalty removes this fraction of a lone pair's predicted penetration. */
const PENALTY = 0.5;

export interface Decompositions {
  mesh: Mesh;
  sph: SphParticles;
  /** Absent without elements. */
  contacts: Contacts | undefined;
}

/** Velocities advance by `kick` and positions by `dt`. Walls and contact look `horizon` ahead. */
export interface Timing {
  kick: number;
  dt: number;
  horizon: number;
  /** The most that two points may come closer in it. */
  maxApproach: number;
}

function refresh({ meter }: Rank, halo: Halo, offset: number, bytes: number): Promise<void> {
  meter.enter('packing');
  return halo.refresh(offset, bytes);
}

/** 1. The elements' forces, after `dt`. Returns the highest frequency. */
export function elementForces(
  { model: { kernels }, meter }: Rank,
  { nodes, elements }: Mesh,
  dt: number,
): number {
  meter.enter('elements');
  kernels.clearForces(...nodes.span);
  return kernels.updateElements(...elements.list, dt);
}

/** 2. The particles' forces, likewise. */
export async function particleForces(
  rank: Rank,
  { particles, halo }: SphParticles,
  strength: number,
  dt: number,
): Promise<number> {
  const { kernels, problem } = rank.model;
  const { spacing } = problem;
  rank.meter.enter('particles');
  const frequency = kernels.updateParticles(
    ...particles.list,
    spacing,
    SUPPORT * spacing,
    strength,
    dt,
  );
  await refresh(rank, halo, at.LOAD, at.SHARED_BYTES);
  rank.meter.enter('particles');
  kernels.pushParticles(...particles.list, spacing);
  return frequency;
}

/** 3 to 5. Predicts the motion, detects contact in it, and corrects the forces by the penalty. */
export async function contactForces(
  rank: Rank,
  contacts: Contacts,
  { kick, horizon, maxApproach }: Timing,
  quantum: number,
): Promise<void> {
  const { model, meter } = rank;
  const { involved, copies, pairs, halo } = contacts;
  meter.enter('contact');
  model.kernels.predict(...involved, kick, horizon);
  copies.records.f64.fill(0);
  await refresh(rank, halo, at.PREDICTED, at.PREDICTION_BYTES);
  meter.enter('contact');
  model.kernels.addPenaltyForces(...pairs.list, PENALTY / horizon ** 2, maxApproach, quantum);
  meter.enter('packing');
  await halo.collect(at.CONTACT, at.CONTACT_BYTES);
  meter.enter('contact');
  model.kernels.addContact(...involved);
}

/** 6. Moves the nodes and the particles. Returns the highest speed. */
export async function move(
  rank: Rank,
  { mesh, sph, contacts }: Decompositions,
  { kick, dt, horizon }: Timing,
): Promise<number> {
  const { kernels, walls, bodies } = rank.model;
  const tally = (): void => {
    if (contacts) kernels.tallyContact(...contacts.involved, kick);
    kernels.tallyViscosity(...sph.particles.list, kick);
  };
  rank.meter.enter('nodes');
  tally();
  kernels.setConstraints(walls.nodes.table);
  const ofNodes = kernels.advanceNodes(...mesh.nodes.span, 0, kick, dt, horizon);
  kernels.setConstraints(walls.particles.table);
  const ofParticles = kernels.advanceNodes(...sph.particles.span, 0, kick, dt, horizon);
  tally();
  if (bodies.elements > 0) await refresh(rank, mesh.halo, node.X, node.MOTION_BYTES);
  if (bodies.ofParticles.bodies.length > 0)
    await refresh(rank, sph.halo, node.X, node.MOTION_BYTES);
  return Math.max(ofNodes, ofParticles);
}
