// Our own measures, on the particles that a program wrote at its end.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Problem } from '../../../solvers/problem.ts';
import { type EachParticle, type Solution, blankParticle } from '../../../solvers/solver.ts';
import { Total } from '../../../solvers/total.ts';
import { InputError } from '../../input/input-error.ts';
import { ownMeasure } from '../../measures/index.ts';
import type { Picture } from '../../model/picture.ts';
import type { PhysicalCase } from '../../model/workload.ts';
import { type Columns, readParticles } from '../../input/tables/particles.ts';
import type { Program } from './program.ts';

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
  { bodies, endTime, spacing, cell }: Problem,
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
    initial: { particles: 0, mass: NaN, spacing, cell },
    ...{ eachParticle, cells: 0, steps: 0, reachedEnd: true, imbalance: 0, workers: [] },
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
  tables: readonly Columns[],
  has: (column: string) => boolean,
): Record<string, number> {
  const [mass, energy] = [new Total(), new Total()];
  for (const { mass: masses, vx, vy, vz } of tables) {
    masses?.forEach((own, n) => {
      mass.add(own);
      energy.add((own * Math.hypot(vx?.[n] ?? NaN, vy?.[n] ?? NaN, vz?.[n] ?? NaN) ** 2) / 2);
    });
  }
  return has('mass') ? { mass: mass.value, ...(has('vx') && { kineticEnergy: energy.value }) } : {};
}

/** Metrics that need a column which the file lacks, or a case where there is none, are left out. */
export function measureFinal(
  final: Final,
  physical: PhysicalCase | undefined,
  withPictures: boolean,
): { particles: number; physics: Record<string, number>; pictures?: Picture[] } {
  const tables = filesMatching(final.file).map((path) => readParticles(path, final));
  const has = (column: string): boolean => tables.every((columns) => column in columns);
  const particles = tables.reduce((sum, { x }) => sum + x.length, 0);
  const doubled = particles - new Set(tables.flatMap(({ id }) => [...(id ?? [])])).size;
  const totals = {
    ...totalsOf(tables, has),
    ...(has('id') && { particlesLostOrDoubled: doubled }),
  };
  if (!physical) return { particles, physics: totals };

  const { problem } = physical;
  const solution = solutionOf(tables, problem, final.radius);
  const measure = ownMeasure(physical.measure);
  const values = Object.entries(measure.values(solution, problem)).filter(([name]) =>
    has(measure.metrics[name]?.needs ?? 'x'),
  );
  return {
    particles,
    physics: { ...Object.fromEntries(values), ...totals },
    pictures: withPictures ? measure.pictures(solution, problem) : undefined,
  };
}
