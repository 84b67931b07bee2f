// The keys with which a case or a solver file describes a file of particles.
import * as z from 'zod';
import { section, text, unitOf } from '../fields.ts';
import { COLUMN_KEYS, DIMENSIONS, type Layout, PARTICLE_FORMATS } from './layout.ts';

const units = Object.entries(DIMENSIONS).map(([kind, si]) => [kind, unitOf(si).optional()]);
const columns = COLUMN_KEYS.map((name) => [name, text.optional()]);

export const layoutKeys = {
  file: text,
  format: z.enum(PARTICLE_FORMATS).optional(),
  units: section(Object.fromEntries(units)).optional() as z.ZodType<Layout['units']>,
  columns: z.object(Object.fromEntries(columns)).catchall(text).optional() as z.ZodType<
    Layout['columns']
  >,
  series: z.boolean().optional(),
};
