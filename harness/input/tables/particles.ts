// A table of particles: which kind of file it is, and which column holds what.
import { readText } from '../text-file.ts';
import { LIMITS } from '../limits.ts';
import { parseCsv } from './csv.ts';
import { parseLammps } from './lammps.ts';
import { parseTecplot } from './tecplot.ts';

export const TABLE_FORMATS = ['csv', 'tecplot', 'lammps'] as const;

/** The SI unit of each kind of column. */
export const DIMENSIONS = {
  length: 'm',
  velocity: 'm/s',
  mass: 'kg',
  pressure: 'Pa',
  temperature: 'K',
};

/** What each column may be called, and its kind if it has a unit. */
const COLUMNS = {
  x: { names: ['xu', 'x'], kind: 'length' },
  y: { names: ['yu', 'y'], kind: 'length' },
  z: { names: ['zu', 'z'], kind: 'length' },
  vx: { names: ['vx', 'velx', 'v_x'], kind: 'velocity' },
  vy: { names: ['vy', 'vely', 'v_y'], kind: 'velocity' },
  vz: { names: ['vz', 'velz', 'v_z'], kind: 'velocity' },
  mass: { names: ['mass'], kind: 'mass' },
  pressure: { names: ['pressure'], kind: 'pressure' },
  temperature: { names: ['temperature'], kind: 'temperature' },
  plasticStrain: { names: ['plasticStrain', 'plastic strain', 'plastic_strain'], kind: undefined },
  id: { names: ['id'], kind: undefined },
  body: { names: ['body'], kind: undefined },
} as const;

export type ColumnName = keyof typeof COLUMNS;
export const COLUMN_NAMES = Object.keys(COLUMNS) as ColumnName[];
export type Columns = Partial<Record<ColumnName, Float64Array>> &
  Record<'x' | 'y' | 'z', Float64Array>;

export interface Layout {
  /** Absent: as the file looks. */
  format?: (typeof TABLE_FORMATS)[number];
  /** For columns whose headings give none. */
  units?: Partial<Record<keyof typeof DIMENSIONS, string>>;
  /** Where the file's names are not the usual ones. */
  columns?: Partial<Record<ColumnName, string>>;
}

function formatOf(text: string): NonNullable<Layout['format']> {
  const start = text.slice(0, 10_000);
  if (/^ITEM: /m.test(start)) return 'lammps';
  return /^[ \t]*variables[ \t]*=/im.test(start) ? 'tecplot' : 'csv';
}

/** The columns that the file has, in SI. */
export function parseParticles(
  path: string,
  text: string,
  { format, units = {}, columns = {} }: Layout,
): Columns {
  const namesOf = (column: ColumnName): readonly string[] =>
    columns[column] === undefined ? COLUMNS[column].names : [columns[column]];
  const position = (['x', 'y', 'z'] as const).map((axis) => namesOf(axis).toReversed());
  const parser = { csv: parseCsv, tecplot: parseTecplot, lammps: parseLammps }[
    format ?? formatOf(text)
  ];
  const table = parser(path, text, position);
  const hasVelocity = (['vx', 'vy', 'vz'] as const).some((column) => table.find(namesOf(column)));
  const found = COLUMN_NAMES.flatMap((column) => {
    const { kind } = COLUMNS[column];
    const isNeeded = kind === 'length' || (kind === 'velocity' && hasVelocity);
    const name = table.find(namesOf(column)) ?? columns[column] ?? (isNeeded ? column : undefined);
    return name === undefined
      ? []
      : [[column, table.column(name, kind ? DIMENSIONS[kind] : '', kind && units[kind])]];
  });
  return Object.fromEntries(found) as Columns;
}

export function readParticles(path: string, layout: Layout): Columns {
  return parseParticles(path, readText(path, LIMITS.dataBytes), layout);
}
