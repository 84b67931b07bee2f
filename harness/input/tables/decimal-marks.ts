// Decimal commas are read, unless they might be something else.
import { parseNumber } from './number.ts';
import { errorAt } from './open-file.ts';

export const WITH_COMMA = /^[-+−]?\d*,\d+(?:[ed][-+]?\d+)?$/i;
const WITH_POINT = /^[-+−]?\d*\.\d+(?:[ed][-+]?\d+)?$/i;
const GROUPED = /^[-+−]?[1-9]\d{0,2},\d{3}$/;

interface Sighting {
  line: number;
  cell: string;
}

export function valueOf(cell: string): number {
  if (!cell.includes(',')) return parseNumber(cell);
  return WITH_COMMA.test(cell) ? parseNumber(cell.replace(',', '.')) : NaN;
}

/** Sees the cells of one table, and then says whether `valueOf` was right about their commas. */
export class DecimalMarks {
  private comma: Sighting | undefined;
  private point: Sighting | undefined;
  private isCommaDecimal = false;

  get hasPoint(): boolean {
    return this.point !== undefined;
  }

  see(cells: readonly string[], line: number): void {
    for (const cell of cells) {
      if (!this.point && WITH_POINT.test(cell)) this.point = { line, cell };
      if (this.isCommaDecimal || !WITH_COMMA.test(cell)) continue;
      this.comma ??= { line, cell };
      this.isCommaDecimal = !GROUPED.test(cell);
    }
  }

  check(path: string, separator: string): void {
    const { comma, point } = this;
    if (!comma) return;
    if (point)
      throw errorAt(
        path,
        comma.line,
        `${comma.cell} has a comma, and line ${point.line}: ${point.cell} has a point. Write all numbers one way, without thousands separators.`,
      );
    if (separator !== ';' && !this.isCommaDecimal)
      throw errorAt(
        path,
        comma.line,
        `${comma.cell} may have a decimal comma or a thousands separator. Write it with a decimal point.`,
      );
  }
}
