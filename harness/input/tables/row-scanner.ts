// The rows under a header, as numbers. A plain row is read from its bytes, and any other as text.
import { DecimalMarks, valueOf } from './decimal-marks.ts';
import { type Header, rowCellsOf, widthMismatchOf } from './header.ts';
import type { Lines } from './lines.ts';
import { NumberScanner } from './number-scanner.ts';
import { notANumber } from './number.ts';
import { errorAt } from './open-file.ts';

const [TAB, SPACE, QUOTE, HASH, PERCENT, COMMA, SLASH, BANG] = [9, 32, 34, 35, 37, 44, 47, 33];

const MOST_QUOTED_LINES = 20;

export class RowScanner {
  /** The last row, by column. Only the wanted columns are filled. */
  readonly values: Float64Array;
  private readonly lines: Lines;
  private readonly header: Header;
  private readonly isWanted: Uint8Array;
  private readonly separator: number;
  private readonly numbers = new NumberScanner();
  private readonly marks = new DecimalMarks();

  constructor(lines: Lines, header: Header, wanted: readonly number[]) {
    [this.lines, this.header] = [lines, header];
    this.values = new Float64Array(header.headings.length);
    this.isWanted = Uint8Array.from(header.headings, (_, n) => Number(wanted.includes(n)));
    this.separator = header.separator.charCodeAt(0);
  }

  /** Reads the current line if it is a plain row. If not, it may be a comment, or need `readText`. */
  readPlain(): boolean {
    const { lines, separator, values, isWanted, numbers } = this;
    const { bytes, end } = lines;
    const blank = separator === TAB ? SPACE : TAB;
    const first = lines.firstByte();
    if (first === HASH || first === PERCENT || first === SLASH || first === BANG) return false;
    let at = lines.start;
    for (let column = 0; column < values.length; column++) {
      if (column > 0 && separator !== SPACE && bytes[at++] !== separator) return false;
      while (bytes[at] === SPACE || bytes[at] === blank) at++;
      at = isWanted[column] === 1 ? numbers.scan(bytes, at, values, column) : this.skipCell(at);
      if (at < 0) return false;
      const cellEnd = at;
      while (bytes[at] === SPACE || bytes[at] === blank) at++;
      if (separator === SPACE && at === cellEnd && at < end) return false;
    }
    if (at < end && !(bytes[at] === separator && at + 1 === end)) return false;
    if (numbers.sawPoint && !this.marks.hasPoint) {
      this.marks.see(rowCellsOf(lines.text(), this.header), lines.number);
      numbers.sawPoint = false;
    }
    return true;
  }

  /** Reads the current line, or says what is wrong with it. */
  readText(text: string): void {
    const { lines, header } = this;
    const cells = rowCellsOf(this.withQuotedLines(text), header);
    const mismatch = widthMismatchOf(cells, header);
    if (mismatch !== undefined) throw lines.error(mismatch);
    this.marks.see(cells, lines.number);
    header.headings.forEach(({ label }, column) => {
      if (this.isWanted[column] === 0) return;
      const cell = cells[column] ?? '';
      this.values[column] = valueOf(cell);
      if (Number.isNaN(this.values[column])) throw lines.error(`${label} is ${notANumber(cell)}.`);
    });
  }

  /** After the last row. */
  finish(): void {
    this.marks.check(this.lines.path, this.header.separator);
  }

  /** A spreadsheet's quoted cell may run over several lines. */
  private withQuotedLines(first: string): string {
    const { lines, header } = this;
    const isOpen = (text: string): boolean => (text.match(/"/g)?.length ?? 0) % 2 === 1;
    if (!isOpen(first) || !`${header.separator}${first}`.includes(`${header.separator}"`))
      return first;
    const start = lines.number;
    for (let text = first; lines.number < start + MOST_QUOTED_LINES && lines.next();) {
      text += ` ${lines.text()}`;
      if (!isOpen(text)) return text;
    }
    throw errorAt(lines.path, start, 'a quotation mark is never closed.');
  }

  /** Where the cell ends, or -1 if that takes a closer look. */
  private skipCell(start: number): number {
    const { separator } = this;
    const { bytes, end } = this.lines;
    const isQuoted = bytes[start] === QUOTE;
    let at = isQuoted ? start + 1 : start;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) return isQuoted ? at + 1 : -1;
      if (!isQuoted && (byte === separator || (separator === SPACE && byte === TAB))) break;
      if (byte === COMMA) return -1;
    }
    return isQuoted || (separator === SPACE && at === start) ? -1 : at;
  }
}
