// Bare numbers that are allowed, but look as if they were meant in another unit than SI.
import { childOf } from '../../input/paths.ts';
import { parseQuantity } from '../../input/units.ts';
import type { InputIssue } from '../../input/yaml-file.ts';

interface Usual {
  key: string[];
  si: string;
  /** Below this it is suspect. */
  least: number;
  /** The first of these that brings it into the range of real solids is suggested. */
  units: string[];
  most: number;
}

const stress = (...key: string[]): Usual => ({
  key,
  si: 'Pa',
  least: 1e4,
  units: ['MPa'],
  most: 1e10,
});

const USUAL: Usual[] = [
  {
    key: ['density'],
    si: 'kg/m^3',
    least: 25,
    units: ['g/cm^3', 'g/mm^3', 'kg/mm^3', 'tonne/mm^3'],
    most: 25_000,
  },
  { key: ['youngsModulus'], si: 'Pa', least: 1e6, units: ['GPa', 'MPa'], most: 1.3e12 },
  stress('strength', 'A'),
  stress('strength', 'B'),
  { key: ['eos', 'c0'], si: 'm/s', least: 20, units: ['km/s'], most: 20_000 },
];

/** A value with a unit is never suspect: writing one is how to silence the warning. */
export function unitWarningsOf(content: unknown): InputIssue[] {
  return Object.entries(childOf(content, 'materials') ?? {}).flatMap(([name, material]) =>
    USUAL.flatMap(({ key, si, least, units, most }) => {
      const written = key.reduce<unknown>(childOf, material);
      const value = typeof written === 'string' ? parseQuantity(written, '') : written;
      if (typeof value !== 'number' || value <= 0 || value >= least) return [];
      const unit = units.find((it) => {
        const inSi = Number(parseQuantity(`${value} ${it}`, si));
        return inSi >= 4 * least && inSi <= most;
      });
      const hint = unit === undefined ? '' : ` Did you mean ${value} ${unit}?`;
      return {
        path: ['materials', name, ...key],
        message: `is ${value} ${si}, which is very low for a solid.${hint} A unit silences this.`,
      };
    }),
  );
}
