// Two bodies that strike each other.
import { type Problem, mainAxisOf, vector } from '../../solvers/problem.ts';
import { conservation } from './conservation.ts';
import { type Measure, needed } from './measure.ts';

function lineOf({ bodies: [first, second] }: Problem): ReturnType<typeof mainAxisOf> | undefined {
  return first && second && mainAxisOf(vector((a) => first.velocity[a] - second.velocity[a]));
}

export const collision: Measure = {
  metrics: {
    firstVelocity: { unit: 'm/s', reproducibility: { absolute: 1e-9 }, needs: 'vx' },
    secondVelocity: { unit: 'm/s', reproducibility: { absolute: 1e-9 }, needs: 'vx' },
  },

  missingFrom: (problem) => (lineOf(problem) === undefined ? 'two bodies' : undefined),

  values({ eachParticle }, problem) {
    const axis = needed(lineOf(problem));
    const velocityOf = (body: number): number => {
      let [mass, momentum] = [0, 0];
      eachParticle((particle) => {
        if (particle.body === body)
          [mass, momentum] = [
            mass + particle.mass,
            momentum + particle.mass * particle.velocity[axis],
          ];
      });
      return momentum / mass;
    };
    return { firstVelocity: velocityOf(0), secondVelocity: velocityOf(1) };
  },

  pictures: (solution, problem) => conservation.pictures(solution, problem),
};
