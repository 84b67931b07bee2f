// The curves in time that a program wrote, or that a reference file holds.
import { join } from 'node:path';
import { TIME } from '../../checks/curve-checks.ts';
import { InputError } from '../../input/input-error.ts';
import { type TakeNote, readColumns } from '../../input/tables/index.ts';
import { thinnedRows } from '../../measures/fields/curve-difference.ts';
import { resolutionOf } from '../../measures/fields/resolution.ts';
import { ALL_METRICS } from '../../measures/index.ts';
import type { StoredCurves } from '../../model/fields.ts';
import { mapValues } from '../../model/objects.ts';
import { writeArrays } from '../../store/arrays-file.ts';
import type { Program } from './program.ts';

/** A record or a pin holds this many rows of a curve. */
const STORED_ROWS = 200;

export type CurvesLayout = Pick<
  NonNullable<Program['curves']>,
  'time' | 'columns' | 'units' | 'reproducibility'
>;

/** A row that repeats the time before it takes that one's place, as after a restart. */
function risingRows(path: string, time: Float64Array): number[] {
  const back = time.findIndex((it, n) => it < (time[n - 1] ?? -Infinity));
  if (back >= 0)
    throw new InputError(
      `${path}: its time goes back from ${time[back - 1] ?? NaN} s to ${time[back] ?? NaN} s, in row ${back + 1} of the table. A curve must be that of one run.`,
    );
  return [...time.keys()].filter((n) => time[n] !== time[n + 1]);
}

/** A long one is also written whole into `folder`. */
export function readCurves(
  path: string,
  { time, columns, units = {}, reproducibility = {} }: CurvesLayout,
  folder: string,
  takeNote?: TakeNote,
): StoredCurves {
  const names = Object.keys(columns);
  const [times, ...found] = readColumns(
    path,
    [
      { names: [time.column], si: 's', unit: time.unit },
      ...names.map((name) => ({
        names: [columns[name] ?? name],
        si: ALL_METRICS[name]?.unit,
        unit: units[name],
      })),
    ],
    takeNote,
  );
  const rows = risingRows(path, times?.values ?? new Float64Array());
  const at = (values: ArrayLike<number> | undefined, picked: number[]): number[] =>
    picked.map((n) => values?.[n] ?? NaN);
  const curves = Object.fromEntries(names.map((name, n) => [name, found[n]]));
  const whole = mapValues({ [TIME]: times, ...curves }, (column) =>
    Float64Array.from(at(column?.values, rows)),
  );
  const kept = thinnedRows(rows.length, STORED_ROWS);
  const file = kept.length < rows.length ? join(folder, 'curves.bin') : undefined;
  if (file !== undefined) writeArrays(file, whole);
  const values = mapValues(curves, (column, name) => ({
    ...{ unit: column?.si ?? '', ...reproducibility[name] },
    resolution: resolutionOf(column ? [column.values] : []),
    values: at(whole[name], kept),
  }));
  return { time: at(whole[TIME], kept), values, file };
}
