// The rows of a table that stands among other output: under repeated headers, between warnings, above footers.
import type { InputError } from '../input-error.ts';
import { cellsOf, isFiller, isNumberLike, numberIn } from './cells.ts';
import {
  type Header,
  headerFor,
  headersIn,
  rowCellsOf,
  widthMismatchOf,
  withUnitsRow,
} from './header.ts';
import type { Heading } from './heading.ts';
import type { Lines } from './lines.ts';
import { errorAt } from './open-file.ts';

/** A broken row is one too, so that no reader takes an earlier row in its place. */
export type LogRow = { header: Header; line: number; cells: string[] } | { error: InputError };

export const MESSAGE = /^\W*(?:warning|warn|note|info|debug)\b/i;
/** LAMMPS ends every table so, and may print bare numbers afterwards. */
const END_OF_RUN = /^Loop time of /;
/** So many lines of text may stand between a header and its first row. */
const HEADER_REACH = 20;

/** The rows under one header. */
class Table {
  readonly header: Header;
  /** Columns that hold a number in the first row. */
  private readonly numeric: number[];
  private isClosed = false;
  /** The first numeric column of the last row, and whether it has risen from row to row. */
  private key = -Infinity;
  private isRising = true;
  /** The last line since the last row that was neither a row nor a message. */
  private interruption: string | undefined;

  constructor(header: Header, firstRow: string) {
    this.header = header;
    this.numeric = rowCellsOf(firstRow, header).flatMap((cell, n) =>
      isNumberLike(cell) && !/\d[-/:]\d+[-/:]\d/.test(cell) ? [n] : [],
    );
  }

  /** Undefined for a line that is no row of this table. */
  rowOf(text: string, lines: Lines): LogRow | undefined {
    if (END_OF_RUN.test(text)) this.isClosed = true;
    if (this.isClosed || MESSAGE.test(text)) return undefined;
    const cells = rowCellsOf(text, this.header);
    const mismatch = widthMismatchOf(cells, this.header);
    const key = numberIn(cells[this.numeric[0] ?? 0] ?? '');
    const goesOn = this.isRising && key > this.key;
    if (!this.looksLikeRow(cells, mismatch === undefined, goesOn)) {
      this.interruption = text;
      return undefined;
    }
    if (this.interruption !== undefined) {
      const titles = cellsOf(this.interruption, this.header.separator);
      const isHeader =
        titles.length === cells.length &&
        !titles.some((it) => isNumberLike(it) || /[:.]$/.test(it));
      const sharesTitle = titles.some((it) =>
        this.header.headings.some(({ label }) => label === it),
      );
      if (isHeader && (!goesOn || sharesTitle || mismatch !== undefined)) this.isClosed = true;
      if (this.isClosed || (mismatch !== undefined && !goesOn)) return undefined;
      if (isHeader || !goesOn) {
        const cause = `it cannot be told whether this row belongs to the table of line ${this.header.line}, since other text stands between them. Print the header again, or put a # before that text.`;
        return { error: lines.error(cause) };
      }
    }
    [this.interruption, this.isRising, this.key] = [
      undefined,
      this.isRising && !(key < this.key),
      Number.isNaN(key) ? this.key : key,
    ];
    if (mismatch !== undefined) return { error: lines.error(mismatch) };
    return { header: this.header, line: lines.number, cells };
  }

  private looksLikeRow(cells: readonly string[], hasWidth: boolean, goesOn: boolean): boolean {
    const { numeric, header } = this;
    const values = numeric.map((n) => cells[n] ?? '');
    const startsWithLabel = (numeric[0] ?? 0) > 0 && header.headings[0]?.label !== '';
    if (startsWithLabel) {
      if (header.separator !== ' ')
        return cells.length > 1 && (hasWidth || cells.some(isNumberLike));
      return (
        isNumberLike(values[0] ?? '') &&
        (hasWidth || values.every((it) => it === '' || isNumberLike(it)))
      );
    }
    const [first = ''] = values;
    if (first === '') return hasWidth && values.some(isNumberLike);
    const words = cells.join(' ').trim().split(/\s+/);
    if (!isNumberLike(words[0] ?? '')) return false;
    if (hasWidth && values.every((it) => !/\s/.test(it) && (it === '' || isNumberLike(it))))
      return true;
    // "16 atoms were written" is a footer. "200 solver diverged", after step 100, is a row.
    const isSentence =
      words.length > 2 && /^[a-z=(]/i.test(words[1] ?? '') && !isNumberLike(words[1] ?? '');
    return this.interruption === undefined
      ? !isSentence || goesOn
      : !isSentence && (goesOn || words.every(isNumberLike));
  }
}

/** The rows of every table whose header has the columns. `names` are a quick test for such a line. */
export function* logRowsOf(
  lines: Lines,
  names: readonly string[],
  hasColumns: (headings: Heading[]) => boolean,
): Generator<LogRow> {
  let table: Table | undefined;
  let candidates: Header[] = [];
  /** A header that came again, and has no row yet. */
  let repeated: number | undefined;

  while (lines.next()) {
    const [text, line] = [lines.text(), lines.number];
    const lower = text.toLowerCase();
    const found = names.some((name) => lower.includes(name))
      ? headersIn(text, line, hasColumns)
      : [];
    // "length = 12" and "length 12" give a value, and head no table.
    const headers = found.filter(
      ({ headings, separator }) =>
        separator !== ' ' ||
        !headings.some(({ label }) => label === '=' || !Number.isNaN(numberIn(label))),
    );
    if (headers.length > 0) {
      const firstName = table?.header.headings[0]?.name;
      if (
        headers.some(
          ({ headings }) => headings[0]?.name === firstName && !isProse(headings, table?.header),
        )
      )
        repeated = line;
      candidates = [...candidates.filter((it) => it.line >= line - HEADER_REACH), ...headers];
      if (repeated === line) candidates = headers;
      continue;
    }
    candidates = candidates.map(
      (it) => (it.line === line - 1 && withUnitsRow(it, text, line)) || it,
    );
    if (isFiller(text) || candidates.some(({ unitsLine }) => unitsLine === line)) continue;
    const header = MESSAGE.test(text) ? undefined : headerFor(candidates, text);
    if (header && startsTable(header, text, table?.header, line === header.line + 1)) {
      [table, candidates, repeated] = [new Table(header, text), [], undefined];
    } else if (!table || repeated !== undefined) {
      const nearest = candidates.at(-1);
      const mismatch = nearest && widthMismatchOf(rowCellsOf(text, nearest), nearest);
      if (mismatch !== undefined && isNumberLike(text.trim()))
        yield { error: lines.error(mismatch) };
      if (!MESSAGE.test(text) && repeated === undefined) candidates = [];
      continue;
    } else if (!MESSAGE.test(text)) candidates = [];
    const row = table.rowOf(text, lines);
    if (row) yield row;
  }
  if (repeated !== undefined)
    yield { error: errorAt(lines.path, repeated, 'the header has no whole row below it.') };
}

/** Whether a line that starts as the current header does has more new words than known ones. */
function isProse(headings: readonly Heading[], current: Header | undefined): boolean {
  const known = headings.filter(({ name }) => current?.headings.some((it) => it.name === name));
  return (
    known.length < Math.min(2, current?.headings.length ?? 0) || 2 * known.length <= headings.length
  );
}

/** A sentence that names a column is no header, even where the next line has as many words. */
function startsTable(
  header: Header,
  text: string,
  current: Header | undefined,
  isAdjacent: boolean,
): boolean {
  const cells = rowCellsOf(text, header);
  if (header.separator !== ' ' && header.headings.length > 1) return true;
  if (!current)
    return isNumberLike(cells[0] ?? '') || isAdjacent || cells.slice(1).every(isNumberLike);
  const isKnown = ({ name }: Heading): boolean => current.headings.some((it) => it.name === name);
  if (header.headings.every(isKnown))
    return (
      cells.slice(cells.length > 2 ? 1 : 0).some(isNumberLike) &&
      (isNumberLike(cells[0] ?? '') || isAdjacent)
    );
  const hasPunctuation = header.headings.some(({ label }) => /[:.,]$/.test(label));
  return !hasPunctuation && cells.every(isNumberLike);
}
