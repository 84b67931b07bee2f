// The keys with which a case or a solver file describes a table of particles.
import * as z from 'zod';
import { section, text, unitOf } from '../fields.ts';
import { COLUMN_NAMES, DIMENSIONS, type Layout, TABLE_FORMATS } from './particles.ts';

const units = Object.entries(DIMENSIONS).map(([kind, si]) => [kind, unitOf(si).optional()]);
const columns = COLUMN_NAMES.map((name) => [name, text.optional()]);

export const layoutKeys = {
  file: text,
  format: z.enum(TABLE_FORMATS).optional(),
  units: section(Object.fromEntries(units)).optional() as z.ZodType<Layout['units']>,
  columns: section(Object.fromEntries(columns)).optional() as z.ZodType<Layout['columns']>,
};
