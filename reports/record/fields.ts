// A program's final particles and its curves in time, as a record or a pin holds them.
import * as z from 'zod';

const numbers = z.array(z.number());
const precision = {
  unit: z.string(),
  /** A unit of the last digit that the program wrote, relative to the value. */
  resolution: z.number(),
  /** How closely it repeats, if not as the program's other results do. */
  relative: z.number().optional(),
  absolute: z.number().optional(),
};
/** The whole arrays: from the run's folder, or from that of the pins. */
const file = z.string().optional();

/** Each field's sums around the nodes of a coarse grid from `low` to `high`, over the `count`. */
export const fieldsSchema = z.object({
  count: z.number(),
  ids: z.string().optional(),
  time: z.number().optional(),
  low: numbers,
  high: numbers,
  shares: numbers,
  values: z.record(
    z.string(),
    z.object({ ...precision, largest: z.number(), sums: numbers, byId: numbers.optional() }),
  ),
  file,
});

export const timeCurvesSchema = z.object({
  time: numbers,
  values: z.record(z.string(), z.object({ ...precision, values: numbers })),
  file,
});
