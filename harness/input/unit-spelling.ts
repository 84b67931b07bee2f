// From the ways in which people write units to the one that js-quantities reads. That library passes
// over digits and brackets that it does not expect, so it gets nothing but names.
import { withPlainSigns } from './written-number.ts';

/** Names that it lacks. */
const ALIASES = new Map([
  ['cc', 'mL'],
  ['ksi', 'kpsi'],
  ['Msi', 'Mpsi'],
  ['lbm', 'lb'],
  ['Btu', 'BTU'],
  ['Nm', 'J'],
  ['dynes', 'dyn'],
  ['tonnes', 'tonne'],
  ['micron', 'um'],
  ['microns', 'um'],
  ['Å', 'angstrom'],
  ['KB', 'kB'],
  ['°', 'deg'],
  // Within a larger unit, a degree is a difference.
  ['K', 'degK'],
  ['°K', 'degK'],
  ['°C', 'degC'],
  ['°F', 'degF'],
  ['°R', 'degR'],
]);

/** It takes these for the short ton and the gross, where a deck means the tonne and the gram. */
export const AMBIGUOUS_UNITS = /\b(?:tons?|gr)\b/;

const TEMPERATURE =
  /^(?:°|deg(?:rees?)?\.?)?\s*(?:([KCFR])|([Kk]elvins?|[Cc]elsius|centigrade|[Ff]ahrenheit|[Rr]ankine))$/;
const TOKEN = /(?:\^|\*\*)(?:[-+]?\d+|\(-?\d+\))|(?<=[\p{L})])-?\d+|°?\p{L}+|\S/gu;
/** Single names, such as cmH2O and pound-force, that look like a power or a product. */
const NAME_IN_PARTS = /^(?:(?:cm|in)[Hh]2[Oo]|[a-z]{4,}-[a-z]{3,})$/;
const MAX_NAMES = 16;

interface Fraction {
  above: string[];
  below: string[];
}

/** Takes tokens up to a closing bracket. All that follows a slash divides, as in J/kg K. */
function takeFraction(tokens: string[]): Fraction | undefined {
  const fraction: Fraction = { above: [], below: [] };
  let divides = false;
  if (tokens[0] === '1' && tokens[1] === '/') tokens.shift();
  for (let token = tokens.shift(); token !== ')'; token = tokens.shift()) {
    if (token === undefined) return undefined;
    divides ||= token === '/';
    if (/^[/*·⋅.-]$/.test(token)) {
      if (!/^[\p{L}°(]/u.test(tokens[0] ?? '')) return undefined;
      if (token === '/' || fraction.above.length + fraction.below.length > 0) continue;
    }
    const named = /^(?:[\p{L}°]+|["'%])$/u.test(token)
      ? { above: [ALIASES.get(token) ?? token], below: [] }
      : undefined;
    const factor = token === '(' ? takeFraction(tokens) : named;
    const hasPower = /\d/.test(tokens[0] ?? '');
    const power = hasPower ? Number(tokens.shift()?.replace(/[\^*()]/g, '')) : 1;
    if (!factor || power === 0 || Math.abs(power) > 4 || (divides && power < 0)) return undefined;
    const isInverse = divides || power < 0;
    for (let n = 0; n < Math.abs(power); n++) {
      fraction.above.push(...(isInverse ? factor.below : factor.above));
      fraction.below.push(...(isInverse ? factor.above : factor.below));
    }
    if (fraction.above.length + fraction.below.length > MAX_NAMES) return undefined;
  }
  return fraction;
}

/** From J/(kg·K) to J/kg*degK. Undefined unless it is names, their powers and brackets alone. */
export function spellUnit(unit: string, isTemperature: boolean): string | undefined {
  const plain = withPlainSigns(unit.trim())
    .replace(/[º˚]/g, '°')
    .replace(/℃/g, '°C')
    .replace(/℉/g, '°F')
    .replace(/(?<=\p{L})\.$/u, '')
    .normalize('NFC');
  const [, letter, name] = TEMPERATURE.exec(plain) ?? [];
  const scale = letter ?? name?.[0]?.toUpperCase();
  if (isTemperature && scale !== undefined) return `temp${scale}`;
  if (NAME_IN_PARTS.test(plain)) return plain;
  // A number among the names is no power, and 1 stands only before a slash.
  if (plain.length > 60 || /[\s/(]\d/.test(plain.replace(/\^\(/g, '^'))) return undefined;
  const tokens = [...(plain.match(TOKEN) ?? []), ')'];
  const fraction = takeFraction(tokens);
  if (!fraction || tokens.length > 0) return undefined;
  const [above, below] = [fraction.above.join('*'), fraction.below.join('*')];
  return below === '' ? above || undefined : `${above || '1'}/${below}`;
}
