// Our own measures, on the particles that a program wrote at its end.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Problem } from '../../../solvers/problem.ts';
import {
  type ModelCounts,
  type EachParticle,
  type Solution,
  blankParticle,
} from '../../../solvers/solver.ts';
import { Total } from '../../../solvers/total.ts';
import { InputError } from '../../input/input-error.ts';
import { ownMeasure } from '../../measures/index.ts';
import type { Program } from './solver-file.ts';
import { type Columns, readParticles } from '../../input/tables/particles.ts';
import type { Job, Sample } from '../../launchers/protocol.ts';

type Final = NonNullable<Program['final']>;

/** A * in the name stands for anything, so that each rank may write a file. */
function filesMatching(path: string): string[] {
  const [start = '', end] = basename(path).split('*');
  if (end === undefined) return [path];
  const names = existsSync(dirname(path)) ? readdirSync(dirname(path)).sort() : [];
  const found = names.filter((name) => name.startsWith(start) && name.endsWith(end));
  if (found.length === 0) throw new InputError(`It wrote no file like ${basename(path)}.`);
  return found.map((name) => join(dirname(path), name));
}

function solutionOf(
  tables: readonly Columns[],
  { bodies, endTime, spacing }: Problem,
  initial: ModelCounts,
  radius = spacing / 2,
): Solution {
  // Programs count their bodies from 0 or from 1.
  const firstBody = Math.min(
    ...tables.map(({ body }) => body?.reduce((low, it) => Math.min(low, it)) ?? 0),
  );
  const eachParticle: EachParticle = (visit) => {
    const particle = blankParticle();
    particle.id = -1;
    tables.forEach((columns, owner) => {
      for (let n = 0; n < columns.x.length; n++) {
        const at = (name: keyof Columns): number => columns[name]?.[n] ?? NaN;
        const body = at('body') - firstBody || 0;
        Object.assign(particle, {
          id: particle.id + 1,
          body,
          owner,
          position: [at('x'), at('y'), at('z')],
        });
        particle.velocity = [at('vx'), at('vy'), at('vz')];
        particle.mass = columns.mass?.[n] ?? spacing ** 3 * (bodies[body]?.material.density ?? NaN);
        for (const field of ['pressure', 'plasticStrain', 'temperature'] as const)
          particle[field] = at(field);
        visit(particle);
      }
    });
  };
  const end = {
    step: 0,
    time: endTime,
    mass: NaN,
    kineticEnergy: NaN,
    internalEnergy: NaN,
    work: NaN,
  };
  return {
    ...{ initial, eachParticle, cells: 0, steps: 0, reachedEnd: true, imbalance: 0, workers: [] },
    particles: tables.reduce((sum, { x }) => sum + x.length, 0),
    history: [{ ...end, momentum: [NaN, NaN, NaN], impulse: [NaN, NaN, NaN] }],
    eachMarker: (visit) => {
      eachParticle(({ body, position }) => {
        visit(body, position, radius);
      });
    },
  };
}

function totalsOf(
  { eachParticle }: Solution,
  has: (column: string) => boolean,
): Record<string, number> {
  const [mass, energy] = [new Total(), new Total()];
  eachParticle((particle) => {
    mass.add(particle.mass);
    energy.add((particle.mass * Math.hypot(...particle.velocity) ** 2) / 2);
  });
  return has('mass') ? { mass: mass.value, ...(has('vx') && { kineticEnergy: energy.value }) } : {};
}

/** Figures that need a column which the file lacks are left out. */
export function measureFinal(
  final: Final,
  job: Job,
  initial: ModelCounts,
): Pick<Sample, 'particles' | 'physics' | 'pictures'> {
  const { problem } = job.task;
  const tables = filesMatching(resolve(job.folder, final.file)).map((path) =>
    readParticles(path, final),
  );
  const has = (column: string): boolean => tables.every((columns) => column in columns);
  const solution = solutionOf(tables, problem, initial, final.radius);
  const measure = ownMeasure(job.measure);
  const figures = Object.entries(measure.values(solution, problem)).filter(([name]) =>
    has(measure.metrics[name]?.needs ?? 'x'),
  );
  const doubled = solution.particles - new Set(tables.flatMap(({ id }) => [...(id ?? [])])).size;
  return {
    particles: solution.particles,
    physics: {
      ...Object.fromEntries(figures),
      ...totalsOf(solution, has),
      ...(has('id') && { particlesLostOrDoubled: doubled }),
    },
    pictures: job.pictures ? measure.pictures(solution, problem) : [],
  };
}
