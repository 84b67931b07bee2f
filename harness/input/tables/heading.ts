// The name and the unit in a column's title.
import { InputError } from '../input-error.ts';
import { type Conversion, conversionOf, siUnitOf } from '../units.ts';

export interface Heading {
  /** As written, without its unit. */
  label: string;
  /** The label in lower case. */
  name: string;
  unit: string | undefined;
}

/** "X (mm)", "x [mm]" or "x". */
export function headingOf(text: string): Heading {
  const title = text.trim();
  const open = title.endsWith(')') || title.endsWith(']') ? title.search(/[([]/) : -1;
  const unit = title.slice(open + 1, -1).trim();
  // An index, as in LAMMPS's c_stress[1], is part of the name.
  if (open < 1 || /^\d+$/.test(unit))
    return { label: title, name: title.toLowerCase(), unit: undefined };
  const label = title.slice(0, open).trim();
  return { label, name: label.toLowerCase(), unit: unit === '-' || unit === '' ? '' : unit };
}

/** The unit in "x_mm", "x/mm", "x in mm", "vx_m_s" or R's "x..mm.", if it is one of `si`. */
function suffixUnitOf(
  { label, name, unit }: Heading,
  wanted: string,
  si: string,
): string | undefined {
  if (unit !== undefined || si === '' || !name.startsWith(wanted)) return undefined;
  const suffix = /^(?:[ _]in[ _]|[_/., ]+)([a-zµμ°].*?)\.?$/i.exec(label.slice(wanted.length))?.[1];
  const written = suffix?.replace(/_per_|[_.]/g, '/');
  return written !== undefined && typeof conversionOf(written, si) !== 'string'
    ? written
    : undefined;
}

export interface Match {
  index: number;
  unit: string | undefined;
}

/** The columns with this name in any letter case, or only those in its very case if there are any. */
export function columnsNamed(headings: readonly Heading[], title: string, si = ''): Match[] {
  const wanted = headingOf(title);
  const named = headings.flatMap(({ name, unit }, index) =>
    name === wanted.name ? [{ index, unit }] : [],
  );
  const exact = named.filter(({ index }) => headings[index]?.label === wanted.label);
  if (named.length > 0) return exact.length > 0 ? exact : named;
  return headings.flatMap((heading, index) => {
    const unit = suffixUnitOf(heading, wanted.name, si);
    return unit === undefined ? [] : [{ index, unit }];
  });
}

/** `place` is the file, with the line if there is one. */
export function columnNamed(
  place: string,
  headings: readonly Heading[],
  title: string,
  si?: string,
): Match | undefined {
  const [match, other] = columnsNamed(headings, title, si);
  if (other) throw new InputError(`${place} has two columns named ${title}.`);
  return match;
}

/** Without `si`, into the SI unit of the same dimension. A unit that has none is then left as it is. */
export function conversionFor(
  place: string,
  name: string,
  unit: string | undefined,
  si: string | undefined,
): Conversion & { si: string } {
  const target = si ?? (unit === undefined ? undefined : siUnitOf(unit));
  if (target === undefined || unit === undefined) return { factor: 1, offset: 0, si: target ?? '' };
  const conversion = conversionOf(unit, target);
  if (typeof conversion === 'string')
    throw new InputError(`${place}: the unit of ${name} ${conversion}`);
  return { ...conversion, si: target };
}
