// A cylinder that has struck a wall end on.
import { boundsOf, centreOf } from '../../solvers/geometry/shapes.ts';
import {
  type Axis,
  type Problem,
  type Vector,
  axesAcross,
  mainAxisOf,
} from '../../solvers/problem.ts';
import { type Measure, needed } from './measure.ts';
import { PEAKS, peaksOf } from './peaks.ts';
import { PLASTIC_FIELDS, slices } from './slice.ts';

interface Bar {
  body: number;
  axis: Axis;
  base: Vector;
  /** Where the wall that it strikes is. */
  wall: number;
}

function findBar({ bodies, walls }: Problem): Bar | undefined {
  const body = bodies.findIndex(({ shape }) => shape === 'cylinder' || shape === 'particles');
  const bar = bodies[body];
  if (!bar) return undefined;
  const { velocity } = bar;
  const axis = bar.shape === 'cylinder' ? bar.axis : mainAxisOf(velocity);
  const base = centreOf(bar);
  const front = boundsOf(bar)[velocity[axis] > 0 ? 'max' : 'min'][axis];
  const [wall] = walls
    .filter((candidate) => candidate.axis === axis)
    .toSorted((a, b) => Math.abs(a.at - front) - Math.abs(b.at - front));
  return wall && { body, axis, base, wall: wall.at };
}

export const taylor: Measure = {
  metrics: {
    length: { unit: 'm' },
    diameter: { unit: 'm' },
    ...PEAKS,
  },

  missingFrom: (problem) =>
    findBar(problem) ? undefined : 'a cylinder, and a wall across its axis',

  values({ eachParticle, eachMarker }, problem) {
    const { body, axis, base, wall } = needed(findBar(problem));
    const [u, v] = axesAcross(axis);
    let [nearest, farthest, widest] = [Infinity, 0, 0];
    eachMarker((index, position, radius) => {
      if (index !== body) return;
      const height = Math.abs(position[axis] - wall);
      const offAxis = Math.sqrt((position[u] - base[u]) ** 2 + (position[v] - base[v]) ** 2);
      nearest = Math.min(nearest, height - radius);
      farthest = Math.max(farthest, height + radius);
      widest = Math.max(widest, offAxis + radius);
    });
    const peaks = peaksOf(eachParticle, (particle) => particle.body === body);
    return { length: farthest - Math.max(0, nearest), diameter: 2 * widest, ...peaks };
  },

  pictures(solution, problem) {
    const { axis, base } = needed(findBar(problem));
    const normal = axis === 1 ? 2 : 1;
    return slices(solution, { normal, at: base[normal], up: axis }, PLASTIC_FIELDS);
  },
};
