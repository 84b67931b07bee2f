// Whether a program's final particles are those that it started with.
import { eachSeed } from '../../../solvers/geometry/seeds.ts';
import type { ParticleSet } from '../../input/particles/index.ts';
import type { TrialResult } from '../../model/trial-result.ts';
import type { PhysicalCase } from '../../model/workload.ts';
import type { Program } from './program.ts';

/** How many there were at the start: those that a template listed, or else those that the program says it has. */
function countAtStart(
  { used, final }: Program,
  physical: PhysicalCase | undefined,
  reported: number | undefined,
): number | undefined {
  if (physical && used.includes('particles')) {
    let count = 0;
    eachSeed(
      physical.problem,
      () => true,
      () => count++,
    );
    return count;
  }
  // A mesh code counts its elements, and writes its nodes.
  return final?.radius === 0 || used.includes('mesh') ? undefined : reported;
}

/** More particles than at the start are no fault: a program may add walls, or split particles. */
export function lostOrDoubled(
  { count, columns: { id: ids } }: ParticleSet,
  program: Program,
  physical: PhysicalCase | undefined,
  reported: number | undefined,
): Pick<TrialResult, 'physics' | 'unchecked'> {
  const atStart = countAtStart(program, physical, reported);
  const sorted = program.final?.match === 'position' ? undefined : ids?.toSorted();
  const doubled = sorted?.reduce((sum, id, n) => sum + Number(id === sorted[n - 1]), 0) ?? 0;
  const lost = Math.max(0, (atStart ?? 0) - (count - doubled));
  if (!sorted && atStart === undefined) return { physics: {} };
  const blindSpot =
    atStart === undefined
      ? 'no id is there twice, but nothing says how many particles there were at the start. To have lost ones counted, read particles'
      : !sorted &&
        'there are as many particles as at the start, but without ids a lost one and a doubled one would cancel';
  return {
    physics: { particlesLostOrDoubled: lost + doubled },
    unchecked:
      blindSpot && lost + doubled === 0 ? { particlesLostOrDoubled: blindSpot } : undefined,
  };
}
