// Whether a log goes on without a column, so that the column's last row is not the end of the run.
import { basename } from 'node:path';
import { listed } from '../input-error.ts';
import { isFiller, isNumberLike } from './cells.ts';
import { type Header, headerFor, headersIn, rowCellsOf, withUnitsRow } from './header.ts';
import { columnsNamed } from './heading.ts';
import type { Lines } from './lines.ts';
import { MESSAGE } from './log-rows.ts';

export interface ReadColumn {
  name: string;
  si: string;
  /** As the header has it. */
  label: string;
}

/** Matches "PotEng = -2.57" anywhere in a line, and "PotEng: -2.57" at its start. */
function assignmentOf(label: string): RegExp {
  const name = label.replace(/\W/g, '\\$&');
  return new RegExp(
    `(?:(?:^|[\\s,;|])${name}\\s*=|^\\s*${name}\\s*:)\\s*[-+]?(?:\\.?\\d|[nN]a[nN]|[iI]nf)`,
  );
}

/**
 * `lines` stands at the last row that was read, under `header`. Of several columns, the first is
 * a curve's time. The note has no line numbers or values, so that those of all trials are one.
 */
export function laterOutputNote(
  lines: Lines,
  header: Header,
  columns: readonly ReadColumn[],
): string | undefined {
  const first = header.headings[0]?.name ?? '';
  // A footer such as "wall time = 3" is no later value of a curve's time.
  const values = columns.length > 1 ? columns.slice(1) : columns;
  const assignments = values.map(({ label }) => ({ label, pattern: assignmentOf(label) }));
  const start = (labels: string[]): string =>
    `In ${basename(lines.path)}, ${listed(labels, 'and')} ${labels.length > 1 ? 'are' : 'is'} read from a table that may end before the run does, since`;
  let candidates: Header[] = [];
  while (lines.next()) {
    const [text, line] = [lines.text(), lines.number];
    if (MESSAGE.test(text)) continue;
    const printed = assignments.find(({ pattern }) => pattern.test(text))?.label;
    if (printed !== undefined)
      return `${start([printed])} it is printed later as "${printed} = …". To read that value, use a pattern, or print it in the table to the end.`;
    const headers = text.toLowerCase().includes(first)
      ? headersIn(
          text,
          line,
          (headings) =>
            headings[0]?.name === first &&
            !headings.some(({ label }) => label === '=' || isNumberLike(label)),
        )
      : [];
    if (headers.length > 0) candidates = headers;
    if (headers.length > 0 || isFiller(text)) continue;
    if (candidates.some((it) => it.line === line - 1 && withUnitsRow(it, text, line))) continue;
    const later = headerFor(candidates, text);
    candidates = [];
    if (!later || !rowCellsOf(text, later).slice(1).every(isNumberLike)) continue;
    const lacking = columns
      .filter(({ name, si }) => columnsNamed(later.headings, name, si).length === 0)
      .map(({ label }) => label);
    if (lacking.length > 0)
      return `${start(lacking)} the later table "${later.headings.map(({ label }) => label).join(' ')}" lacks ${lacking.length > 1 ? 'them. Print them' : 'it. Print it'} there too, if the end of the run is meant.`;
  }
  return undefined;
}
