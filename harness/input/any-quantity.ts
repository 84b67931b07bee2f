// A value whose dimension only its own unit tells.
import * as z from 'zod';
import { type Range, numberOrText, readQuantity } from './fields.ts';
import { siUnitOf } from './units.ts';

/** In SI; or else what is wrong with it. */
export function readAnyQuantity(input: number | string, range: Range): number | string {
  const unit =
    typeof input === 'string' ? input.trim().replace(/^[-+\d.]+([ed][-+]?\d+)?\s*/i, '') : '';
  return readQuantity(input, siUnitOf(unit) ?? '', range);
}

export function anyQuantity(range: Range): z.ZodType<number> {
  return numberOrText.transform((input, context) => {
    const value = readAnyQuantity(input, range);
    if (typeof value === 'number') return value;
    context.issues.push({ code: 'custom', message: value, input });
    return z.NEVER;
  });
}
