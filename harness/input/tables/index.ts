// Columns of a table that stands in a file of its own or within a log.
import { LIMITS } from '../limits.ts';
import { readText } from '../text-file.ts';
import { parseCsv } from './csv.ts';

/** Each request lists names to try in order. A heading's unit comes before `unit`. */
export function readColumns(
  path: string,
  requests: { names: string[]; si?: string; unit?: string }[],
): { name: string; si: string; values: Float64Array }[] {
  const table = parseCsv(
    path,
    readText(path, LIMITS.dataBytes),
    requests.map(({ names }) => names),
  );
  return requests.map(({ names, si = '', unit }) => {
    const name = table.find(names) ?? '';
    return { name, si, values: table.column(name, si, unit) };
  });
}

/** The value in the table's last row. */
export function lastValueOf(
  path: string,
  text: string,
  { name, si, unit }: { name: string; si: string; unit?: string },
): number {
  const table = parseCsv(path, text, [[name]]);
  return table.column(name, si, unit, table.rows.slice(-1))[0] ?? NaN;
}
