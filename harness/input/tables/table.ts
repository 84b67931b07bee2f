// Named columns of numbers, from whichever kind of file.
import { InputError, hint } from '../input-error.ts';
import { conversionOf } from '../units.ts';
import { notANumber, parseNumber } from './number.ts';

export interface Row {
  line: number;
  cells: string[];
}

export interface Heading {
  /** In lower case, without its unit. */
  name: string;
  unit: string | undefined;
}

/** "X (mm)", "x [mm]" or "x". */
export function headingOf(text: string): Heading {
  const title = text.trim();
  const open = title.endsWith(')') || title.endsWith(']') ? title.search(/[([]/) : -1;
  const unit = title.slice(open + 1, -1).trim();
  // An index, as in LAMMPS's c_stress[1], is part of the name.
  if (open < 1 || /^\d+$/.test(unit)) return { name: title.toLowerCase(), unit: undefined };
  return { name: title.slice(0, open).trim().toLowerCase(), unit: unit === '-' ? '' : unit };
}

export class Table {
  readonly path: string;
  readonly rows: readonly Row[];
  private readonly headings: Heading[];

  constructor(path: string, titles: readonly string[], rows: readonly Row[]) {
    if (rows.length === 0) throw new InputError(`${path} has no rows of data.`);
    [this.path, this.rows, this.headings] = [path, rows, titles.map(headingOf)];
  }

  /** The first of these names that a column has. */
  find(names: readonly string[]): string | undefined {
    return names.find((name) => this.headings.some((it) => it.name === headingOf(name).name));
  }

  /** A column in the SI unit `si`. Its unit is that of its heading, or else `unit`. */
  column(name: string, si: string, unit = si, rows = this.rows): Float64Array {
    const { path, headings } = this;
    const wanted = headingOf(name).name;
    const names = headings.map((heading) => heading.name);
    const index = names.indexOf(wanted);
    if (index < 0) throw new InputError(`${path} has no column ${name}. ${hint(wanted, names)}`);
    if (names.lastIndexOf(wanted) !== index)
      throw new InputError(`${path} has two columns named ${name}.`);
    const conversion = conversionOf(headings[index]?.unit ?? unit, si);
    if (typeof conversion === 'string')
      throw new InputError(`${path}: the unit of ${name} ${conversion}`);
    return Float64Array.from(rows, ({ line, cells }) => {
      const value = parseNumber(cells[index] ?? '') * conversion.factor + conversion.offset;
      if (Number.isFinite(value)) return value;
      throw new InputError(`${path}:${line}: ${name} is ${notANumber(cells[index] ?? '')}.`);
    });
  }
}
