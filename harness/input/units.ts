import Qty from 'js-quantities';

const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+)(?:[ed][-+]?\d+)?)\s*(.*)$/i;
const TEMPERATURES: Record<string, string> = { K: 'tempK', C: 'tempC', F: 'tempF' };

/** From the ways people write units to the one that js-quantities reads: J/(kg·K) to J/kg*K. */
function normalise(unit: string, isTemperature: boolean): string {
  const plain = unit.replace('²', '^2').replace('³', '^3').replace('⁻¹', '^-1').replace(/μ/g, 'µ');
  const scale = /^(?:°|deg)?\s*([KCF])$/.exec(plain)?.[1];
  if (plain === '°') return 'deg';
  if (isTemperature && scale) return TEMPERATURES[scale] ?? plain;
  const [top = '', ...bottom] = plain
    .replace(/[()]/g, '')
    .replace(/[·.]/g, '*')
    .replace(/\bK\b|°C/g, 'degK')
    .split('/')
    .map((part) => part.trim());
  return bottom.length > 0 ? `${top || '1'}/${bottom.join('*')}` : top;
}

/** Into SI: times `factor`, plus `offset`. */
export interface Conversion {
  factor: number;
  offset: number;
}

/** From `unit` to `si`; or what is wrong, in words that follow the name of a field. */
export function conversionOf(unit: string, si: string): Conversion | string {
  const [offset, one] = [parseQuantity(`0 ${unit}`, si), parseQuantity(`1 ${unit}`, si)];
  if (typeof one === 'string' || typeof offset === 'string')
    return `must be ${si === '' ? 'absent or %' : `a unit that converts to ${si}`}, got ${JSON.stringify(unit)}.`;
  return { factor: Number((one - offset).toPrecision(12)), offset };
}

/** The SI unit of the same dimension, or undefined if the unit is unknown. */
export function siUnitOf(unit: string): string | undefined {
  const known = ['', 'm', 's', 'kg', 'K', 'Pa', 'J', 'N', 'm/s', 'B'];
  try {
    return (
      known.find((si) => typeof conversionOf(unit, si) !== 'string') ??
      Qty(1, normalise(unit, false)).toBase().units()
    );
  } catch {
    return undefined;
  }
}

/**
 * Reads a number with an optional unit, into the SI unit `si` ('' for a pure number). Returns the
 * value, or else what is wrong, in words that follow the name of the field.
 */
export function parseQuantity(text: string, si: string): number | string {
  const got = `got ${JSON.stringify(text)}`;
  const [, digits, unit = ''] = NUMBER.exec(text.trim().replace(/−/g, '-')) ?? [];
  if (digits === undefined) return `must be a number, ${got}.`;
  if (/^,\d/.test(unit)) return `must be written with a decimal point and no commas, ${got}.`;
  const value = Number(digits.replace(/d/i, 'e'));
  if (unit === '') return value;
  if (si === '') return unit === '%' ? value / 100 : `must be a number without a unit, ${got}.`;

  let quantity: Qty;
  try {
    quantity = Qty(value, normalise(unit, si === 'K'));
  } catch {
    return `has the unit ${JSON.stringify(unit)}, which is unknown or does not allow this value. Units are case-sensitive; SI here is ${si}.`;
  }
  const target = normalise(si, si === 'K');
  if (!quantity.isCompatible(target)) return `must be in a unit that converts to ${si}, ${got}.`;
  // Rounded, so that 0.38 mm is the very number that 0.00038 is.
  return Number(quantity.to(target).scalar.toPrecision(15));
}
