// A line of a table as text: its cells, and what kind of line it is.
import { parse } from 'csv-parse/sync';
import { parseNumber } from './number.ts';

/** A space stands for any run of blanks. */
export const SEPARATORS = [',', ';', '\t', '|', ' '];
/** A spreadsheet's error, such as #N/A or #DIV/0!, starts a row of data. */
export const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?]|#+[,;\t])#*|%+|!+|\/\/)/;
const RULE = /^[\s|+:,;]*(?:[-=_]{3,}[\s|+:,;]*)?$/;
const BROKEN_NUMBER =
  /^(?:[-+−]?(?:\.?\d|nan(?:[qs]?$|\()|inf(?:inity)?$)|\*+$|#|n\/?a$|null$|none$)/i;

/** A blank line, a comment, a rule of dashes, or Markdown's fence. */
export function isFiller(line: string): boolean {
  return (
    COMMENT.test(line) ||
    line.startsWith('```') ||
    RULE.test(line.replace(/[-=_]{2,}[\s|+:,;]+(?=[-=_]{2})/g, ''))
  );
}

export function cellsOf(line: string, separator: string): string[] {
  if (separator === ' ') {
    // A unit in brackets belongs to the title before it.
    const words = line.match(
      /"[^"]*"(?!\S)|'[^']*'(?!\S)|\S+(?:\s+(?:\([^)]*\)|\[[^\]]*\]|[([]\S*))*/g,
    );
    return (words ?? []).map((word) => word.replace(/^(["'])(.*)\1$/, '$2').trim());
  }
  if (!line.includes('"'))
    return line.split(separator).map((cell) => cell.trim().replace(/^'(.*)'$/, '$1'));
  try {
    const options = { delimiter: separator, relax_quotes: true, trim: separator !== '\t' };
    return (parse(line, options)[0] ?? []).map((cell) => cell.trim());
  } catch {
    return [line];
  }
}

/** With a decimal point or a decimal comma. */
export function numberIn(cell: string): number {
  return parseNumber(cell.replace(',', '.'));
}

/** A number, or what stands where one went wrong, such as "NaN", "*****" or "1.2E". */
export function isNumberLike(cell: string): boolean {
  return BROKEN_NUMBER.test(cell);
}
