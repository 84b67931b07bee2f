import { ELASTICITY } from './elasticity.ts';
import { FRACTURE } from './fracture.ts';
import { PLASTICITY } from './plasticity.ts';
import { SHOCK } from './shock.ts';
import type { MaterialTest } from './specimens.ts';

/** Each material model at a single point, against its closed forms. */
export function runMaterialTests(): MaterialTest[] {
  return [...ELASTICITY, ...PLASTICITY, ...SHOCK, ...FRACTURE].flatMap((tests) => tests());
}
