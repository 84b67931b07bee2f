import Qty from 'js-quantities';
import { AMBIGUOUS_UNITS, spellUnit } from './unit-spelling.ts';
import { GROUP_MARK, TIMES_TEN, hasPaddedGroup, withPlainSigns } from './written-number.ts';

const GROUPED = String.raw`[1-9]\d{0,2}(?:(?:${GROUP_MARK}| )\d{3})+(?!\d)`;
const NUMBER = new RegExp(
  String.raw`^([-+]?(?:(?:${GROUPED}|\d+)(?:\.\d*)?|\.\d+))(?:[ed]([-+]?\d+)|${TIMES_TEN})?\s*(.*)$`,
  'i',
);

/** By what follows the first digits: why the text is no single number. */
const NOT_ONE_NUMBER: [RegExp, string][] = [
  [/^,\d/, 'must be written with a decimal point and no commas'],
  [/^\/\s*\d|^\d+\/\d/, 'must be a decimal number and not a fraction'],
  [/^:\d/, 'must be a number with a unit, as in 90 s, and no colon'],
  [/^(?:-|\.+|to|±|\+\/?-)\s*\d|^(?!1\s*\/)\d/, 'must be a single number'],
];

/** Into SI: times `factor`, plus `offset`. */
export interface Conversion {
  factor: number;
  offset: number;
}

/** From `unit` to `si`; or what is wrong, in words that follow the name of a field. */
export function conversionOf(unit: string, si: string): Conversion | string {
  const [offset, one] = [toSi(0, unit, si), toSi(1, unit, si)];
  if (typeof one === 'string' || typeof offset === 'string')
    return `must be ${si === '' ? 'absent or %' : `a unit that converts to ${si}`}, got ${JSON.stringify(unit)}.`;
  return { factor: Number((one - offset).toPrecision(12)), offset };
}

/** The SI unit of the same dimension, or undefined if the unit is unknown. */
export function siUnitOf(unit: string): string | undefined {
  const known = ['', 'm', 's', 'kg', 'K', 'Pa', 'J', 'N', 'm/s', 'B'];
  const si = known.find((it) => typeof conversionOf(unit, it) !== 'string');
  return si ?? quantityOf(1, unit, false)?.toBase().units();
}

function quantityOf(value: number, unit: string, isTemperature: boolean): Qty | undefined {
  const spelled = AMBIGUOUS_UNITS.test(unit) ? undefined : spellUnit(unit, isTemperature);
  try {
    return spelled === undefined ? undefined : Qty(value, spelled);
  } catch {
    return undefined;
  }
}

/** The value in the SI unit `si`; or what is wrong, in words that follow the name of a field. */
export function toSi(
  value: number,
  unit: string,
  si: string,
  written = `${value} ${unit}`,
): number | string {
  const got = `got ${JSON.stringify(written)}`;
  if (unit === '') return value;
  if (si === '') return unit === '%' ? value / 100 : `must be a number without a unit, ${got}.`;
  if (AMBIGUOUS_UNITS.test(unit))
    return `has a unit with several meanings, ${got}. Write tonne, lb or g.`;
  const [quantity, one] = [value, 1].map((it) => quantityOf(it, unit, si === 'K'));
  if (!quantity || !one)
    return `has the unit ${JSON.stringify(unit)}, which is unknown or does not allow this value. Units are case-sensitive; SI here is ${si}.`;
  const target = spellUnit(si, si === 'K') ?? si;
  if (!quantity.isCompatible(target)) return `must be in a unit that converts to ${si}, ${got}.`;
  // The library rounds by counting decimals, which overflows for the smallest and largest numbers.
  const isExtreme = si !== 'K' && Math.abs(Math.log10(Math.abs(value))) > 100;
  const converted = isExtreme ? value * one.to(target).scalar : quantity.to(target).scalar;
  // Rounded, so that 0.38 mm is the very number that 0.00038 is.
  return Number(converted.toPrecision(15));
}

/**
 * Reads a number with an optional unit, into the SI unit `si` ('' for a pure number). Returns the
 * value, or else what is wrong, in words that follow the name of the field.
 */
export function parseQuantity(text: string, si: string): number | string {
  const got = `got ${JSON.stringify(text)}`;
  const plain = withPlainSigns(text.trim()).replace(
    /^([-+]?)(?=10(?:\^|\*\*))/,
    (sign) => `${sign}1*`,
  );
  const [, digits, exponent, power, unit = ''] = NUMBER.exec(plain) ?? [];
  if (digits === undefined) return `must be a number, ${got}.`;
  if (/^[-+]?0(?:x[\da-f]|[ob]\d)/i.test(plain)) return `must be a decimal number, ${got}.`;
  const fault = NOT_ONE_NUMBER.find(([rest]) => rest.test(unit))?.[1];
  if (fault !== undefined) return `${fault}, ${got}.`;
  // A list without its commas, such as [100 200], is one text to YAML.
  if (digits.includes(' ') && unit === '' && !hasPaddedGroup(digits))
    return `may be one number or several, ${got}. Leave out the spaces, or put commas in a list.`;
  const value = Number(`${digits.replace(/[^-+.\d]/g, '')}e${exponent ?? power ?? 0}`);
  return Number.isFinite(value) ? toSi(value, unit, si, text) : `must be finite, ${got}.`;
}
