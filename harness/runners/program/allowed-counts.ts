// The numbers of ranks or threads that a program accepts.
import { listed } from '../../input/input-error.ts';

/** The n-th member of each, from n = 1. */
const FAMILIES = {
  squares: (n: number) => n ** 2,
  cubes: (n: number) => n ** 3,
  'powers-of-two': (n: number) => 2 ** (n - 1),
};

export const COUNT_FAMILIES = Object.keys(FAMILIES) as (keyof typeof FAMILIES)[];
export type AllowedCounts = keyof typeof FAMILIES | number[];

/** In rising order. */
export function countsUpTo(allowed: AllowedCounts, most: number): number[] {
  if (Array.isArray(allowed)) return allowed.filter((it) => it <= most).sort((a, b) => a - b);
  const counts: number[] = [];
  for (let n = 1; FAMILIES[allowed](n) <= most; n++) counts.push(FAMILIES[allowed](n));
  return counts;
}

/** "1, 8, 27 or 64", or "1, 8, 27, 64 and other cubes" */
export function countsWording(allowed: AllowedCounts): string {
  if (Array.isArray(allowed)) return listed(allowed.map(String));
  return `${[1, 2, 3, 4].map(FAMILIES[allowed]).join(', ')} and other ${allowed.replaceAll('-', ' ')}`;
}
