// Columns of a table that stands in a file of its own or within a log.
import { InputError, listed } from '../input-error.ts';
import { DecimalMarks, valueOf } from './decimal-marks.ts';
import type { Header } from './header.ts';
import { type Heading, columnNamed, columnsNamed, conversionFor, headingOf } from './heading.ts';
import { type ReadColumn, laterOutputNote } from './later-output.ts';
import { Lines } from './lines.ts';
import { type LogRow, logRowsOf } from './log-rows.ts';
import { notANumber } from './number.ts';
import { errorAt, fileOfText, withFile } from './open-file.ts';
import { RowStore } from './row-store.ts';

export interface ColumnRequest {
  /** Tried in order. */
  names: string[];
  /** Absent: the SI unit of whatever unit the heading or `unit` gives. */
  si?: string;
  /** A heading's unit comes before it. */
  unit?: string;
}

/** Is told if the log goes on without a column that was read. */
export type TakeNote = (note: string) => void;

interface FoundColumn extends ReadColumn {
  valueIn(cells: readonly string[], line: number): number;
}

function nameIn(headings: readonly Heading[], { names, si }: ColumnRequest): string | undefined {
  return names.find((name) => columnsNamed(headings, name, si).length > 0);
}

function findColumn(path: string, { headings, line }: Header, request: ColumnRequest): FoundColumn {
  const name = nameIn(headings, request) ?? '';
  const match = columnNamed(`${path}:${line}: the header`, headings, name, request.si);
  const { factor, offset, si } = conversionFor(
    `${path}:${line}`,
    name,
    match?.unit ?? request.unit,
    request.si,
  );
  return {
    name,
    si,
    label: headings[match?.index ?? -1]?.label ?? name,
    valueIn(cells, at) {
      const cell = cells[match?.index ?? -1] ?? '';
      const value = valueOf(cell) * factor + offset;
      if (!Number.isFinite(value)) throw errorAt(path, at, `${name} is ${notANumber(cell)}.`);
      return value;
    },
  };
}

/** There is at least one row, and their decimal marks have been checked by the end. */
function* rowsWith(lines: Lines, requests: readonly ColumnRequest[]): Generator<LogRow> {
  const names = requests.flatMap((request) => request.names.map((name) => headingOf(name).name));
  const seen = new Set<ColumnRequest>();
  const hasColumns = (headings: Heading[]): boolean => {
    const found = requests.filter((request) => nameIn(headings, request) !== undefined);
    for (const request of found) seen.add(request);
    return found.length === requests.length;
  };
  const marks = new DecimalMarks();
  let [isEmpty, separator] = [true, ''];
  for (const row of logRowsOf(lines, names, hasColumns)) {
    if ('cells' in row) {
      marks.see(row.cells, row.line);
      separator = row.header.separator;
    }
    isEmpty = false;
    yield row;
  }
  marks.check(lines.path, separator);
  if (!isEmpty) return;
  const absent = requests.filter((request) => !seen.has(request));
  const wording = (some: readonly ColumnRequest[]): string =>
    listed(
      some.map((it) => listed(it.names)),
      'and',
    );
  throw new InputError(
    absent.length > 0
      ? `${lines.path}: none of its lines is a header that names ${wording(absent)}.`
      : `${lines.path} has no rows of data under a header that names ${wording(requests)}.`,
  );
}

function noteLaterOutput(
  lines: Lines,
  { header, line }: { header: Header; line: number },
  columns: readonly ReadColumn[],
  takeNote: TakeNote,
): void {
  lines.skipTo(line);
  const note = laterOutputNote(lines, header, columns);
  if (note !== undefined) takeNote(note);
}

/** Whole columns, for curves. The rows under repeated headers are joined, and footers passed over. */
export function readColumns(
  path: string,
  requests: ColumnRequest[],
  takeNote?: TakeNote,
): { name: string; si: string; values: Float64Array }[] {
  return withFile(path, (file) => {
    const lines = new Lines(file);
    const store = new RowStore(lines, [...requests.keys()]);
    let header: Header | undefined;
    let line = 0;
    let columns: FoundColumn[] = [];
    for (const row of rowsWith(lines, requests)) {
      if ('error' in row) throw row.error;
      if (row.header !== header) {
        header = row.header;
        columns = requests.map((request) => findColumn(path, row.header, request));
      }
      store.add(Float64Array.from(columns, (column) => column.valueIn(row.cells, row.line)));
      line = row.line;
    }
    if (header && takeNote) noteLaterOutput(new Lines(file), { header, line }, columns, takeNote);
    return store
      .columns()
      .map((values, n) => ({ name: columns[n]?.name ?? '', si: columns[n]?.si ?? '', values }));
  });
}

/** The value in the table's last row. If that row is broken, no earlier one takes its place. */
export function lastValueOf(
  path: string,
  text: string,
  { name, si, unit }: { name: string; si: string; unit?: string },
  takeNote?: TakeNote,
): number {
  const request = { names: [name], si, unit };
  let last: LogRow = { error: new InputError(`${path} has no rows of data.`) };
  const file = fileOfText(path, text);
  for (const row of rowsWith(new Lines(file), [request])) last = row;
  if ('error' in last) throw last.error;
  const column = findColumn(path, last.header, request);
  if (takeNote) noteLaterOutput(new Lines(file), last, [column], takeNote);
  return column.valueIn(last.cells, last.line);
}
