// What the quick and the slow tests of otm-halo have in common.
import { ELASTIC, LINEAR_HARDENING, box, mm, problem, run } from '../../testing/problems.ts';

export const otm = (theProblem, rest = {}) => run(theProblem, { solver: 'otm-halo', ...rest });
export const unowned = ({ all }) => all.map((particle) => ({ ...particle, owner: 0 }));

export const WORKPIECE = { ...ELASTIC, strength: { ...LINEAR_HARDENING, A: 8e8, B: 0 } };

/** A tool cuts a slab in plane strain. */
export const cut = (tool, rest = {}) =>
  problem({
    bodies: [box(mm(0, 0, 0), mm(12, 1, 5), { material: WORKPIECE })],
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
