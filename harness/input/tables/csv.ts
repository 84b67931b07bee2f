// Tables as programs and spreadsheets save them: any usual separator, a title above the header,
// blank lines, comments, and decimal commas.
import { parse } from 'csv-parse/sync';
import { InputError, listed } from '../input-error.ts';
import { type Row, Table, headingOf } from './table.ts';

const SEPARATORS = [',', ';', '\t', '|', ' '];
/** The header is looked for in this many lines. */
const TITLE_LINES = 100;
/** A spreadsheet's error, such as #N/A or #DIV/0!, starts a row of data. */
const COMMENT = /^\s*#(?!N\/A|[A-Z/0]+[!?]|#+[,;\t])/;
const WITH_COMMA = /^[-+−]?\d*,\d+(?:[ed][-+]?\d+)?$/i;
const WITH_POINT = /^[-+−]?\d*\.\d+(?:[ed][-+]?\d+)?$/i;
const GROUPED = /^[-+−]?[1-9]\d{0,2},\d{3}$/;

function cellsOf(line: string, separator: string): string[] {
  if (separator === ' ') return line.trim().split(/\s+(?![\s([])/);
  if (!line.includes('"')) return line.split(separator).map((cell) => cell.trim());
  try {
    const options = { delimiter: separator, relax_quotes: true, trim: separator !== '\t' };
    return (parse(line, options)[0] ?? []).map((cell) => cell.trim());
  } catch {
    return [line];
  }
}

function findHeader(
  lines: readonly string[],
  needed: readonly (readonly string[])[],
): { index: number; separator: string; titles: string[] } | undefined {
  for (const [index, line] of lines.slice(0, TITLE_LINES).entries()) {
    for (const separator of SEPARATORS) {
      const titles = cellsOf(line.slice(0, 100_000).replace(/^\s*#/, ''), separator);
      const names = titles.map((title) => headingOf(title).name);
      // Words with spaces between them are a title, unless numbers follow.
      const isProse =
        separator === ' ' &&
        !lines.slice(index + 1, index + 4).some((it) => /^\s*[-+.\d]+\S*\s+\S/.test(it));
      if (
        !isProse &&
        needed.every((choices) => choices.some((name) => names.includes(headingOf(name).name)))
      )
        return { index, separator: titles.length === 1 ? ';' : separator, titles };
    }
  }
  return undefined;
}

/** Turns decimal commas into points, unless they might be something else. */
function readCommas(path: string, rows: readonly Row[], separator: string): void {
  const first = (test: (cell: string) => boolean): string | undefined => {
    const row = rows.find(({ cells }) => cells.some(test));
    return row && `${row.line}: ${row.cells.find(test) ?? ''}`;
  };
  const comma = first((cell) => WITH_COMMA.test(cell));
  if (comma === undefined) return;
  const point = first((cell) => WITH_POINT.test(cell));
  if (point !== undefined)
    throw new InputError(
      `${path}:${comma} has a comma, and line ${point} has a point. Write all numbers one way, without thousands separators.`,
    );
  if (
    separator !== ';' &&
    first((cell) => WITH_COMMA.test(cell) && !GROUPED.test(cell)) === undefined
  )
    throw new InputError(
      `${path}:${comma} may have a decimal comma or a thousands separator. Write it with a decimal point.`,
    );
  for (const row of rows)
    row.cells = row.cells.map((cell) => (WITH_COMMA.test(cell) ? cell.replace(',', '.') : cell));
}

/** The header is the first line that has a column of each of the `needed` lists of names. */
export function parseCsv(
  path: string,
  text: string,
  needed: readonly (readonly string[])[],
): Table {
  const lines = text
    .replace(/[\u00a0\u202f]/g, ' ')
    .replaceAll('\u001a', '')
    .split('\n');
  const header = findHeader(lines, needed);
  if (!header) {
    const names = listed(
      needed.map(([name = '']) => name),
      'and',
    );
    throw new InputError(
      `${path}: none of its first ${TITLE_LINES} lines is a header that names ${names}.`,
    );
  }
  const { index, separator, titles } = header;
  const rows: Row[] = [];
  lines.forEach((line, n) => {
    const cells = n > index && !COMMENT.test(line) ? cellsOf(line, separator) : [];
    const filled = cells.findLastIndex((cell) => cell !== '') + 1;
    if (filled > 0 && cells.length <= titles.findLastIndex((title) => title !== ''))
      throw new InputError(
        `${path}:${n + 1}: it is cut short, with ${cells.length} of the header's ${titles.length} values.`,
      );
    if (filled > titles.length) {
      const hint =
        separator === ',' ? ' With decimal commas, separate the columns by semicolons.' : '';
      throw new InputError(
        `${path}:${n + 1}: it has ${filled} values, and the header has ${titles.length}.${hint}`,
      );
    }
    if (filled > 0) rows.push({ line: n + 1, cells });
  });
  readCommas(path, rows, separator);
  return new Table(path, titles, rows);
}
