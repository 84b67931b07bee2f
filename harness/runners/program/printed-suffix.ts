// What follows a printed number: its unit, a factor such as k, the rest of a sentence, or a sign that
// the number is not whole.
import { siUnitOf, toSi } from '../../input/units.ts';

export interface Meaning {
  si: string;
  /** The unit that the solver file gives. */
  unit?: string;
  /** A count has no decimals, so that 1,234 has one meaning. */
  isCount: boolean;
}

export interface Suffix {
  unit?: string;
  factor?: number;
  /** Why the number cannot be read, in words that follow it. */
  fault?: string;
  /** How many characters belong to the number. */
  length?: number;
}

const FACTORS: Record<string, number> = {
  ...{ k: 1e3, K: 1e3, M: 1e6, G: 1e9, B: 1e9 },
  ...{ thousand: 1e3, million: 1e6, billion: 1e9 },
};

/** A cut exponent, Windows's 1.#INF, hexadecimal, a product, a complex number, a range, MATLAB's scale. */
const UNFINISHED =
  /^(?:[edq][-+]?(?![\p{L}\d=:])|\.?#|\*\S*|\^\S*|x[\da-f]\S*| [x×] \d+(?![\d.])| × \d+|[-+][\d.e+-]+[ij]\b|-\d+(?![\d.])| \*\s*$)/iu;
const WORD =
  /^(\s*[([]?)((?:[\p{L}°%]|1\/(?=\p{L}))(?:[\p{L}°/*·^²³⁻¹]|(?<=[\p{L}^])-?\d(?![\d.]))*)[)\]]?/u;
/** Those that may stand after a space. Many other words, such as "as" and "points", are units too. */
const COMMON_UNIT =
  /^(?:[nuµμmckMGT]?(?:m|s|secs?|g|J|N|Pa|W|Hz|eV|bar)|[kKMGT]i?(?:B|[Bb]ytes)|B|bytes|(?:nano|micro|milli|centi|kilo)?(?:second|meter|metre|gram|joule)s?|mins?|minutes?|h|hrs?|hours?|days?|in|inch|inches|ft|lbf?|[pk]si|ergs?|K|°[CF]?|deg[CF]?|rad|%|1)(?:$|[/*·^²³⁻\d-])/;
/** Units that are words too. Any other counts where it ends a clause. */
const PLAIN_WORD = /^(?:as|am|at|pm|points?|rods?|units?|mils?)$/;
const MIXED_CASE = ['Pa', 'kPa', 'MPa', 'GPa', 'kJ', 'kN', 'kg', 'm/s', 'km/s'];

/** From the program's other words for units, and from the capitals of Fortran. */
function respelled(word: string): string {
  const mixed = MIXED_CASE.find((unit) => unit.toUpperCase() === word);
  if (mixed !== undefined) return mixed;
  if (/^(?:(?:milli|micro|m)?sec(?:ond)?s?|min(?:ute)?s?|hours?|m?s|[cm]m)$/i.test(word))
    return word.toLowerCase();
  return word.replace(/^([kmgt])(i?)b(?:ytes)?$/i, (_, prefix: string, binary: string) =>
    [prefix.toUpperCase(), binary.toLowerCase(), 'B'].join(''),
  );
}

/** Of "ms/step", that is ms. */
function unitIn(word: string, si: string): string | undefined {
  const units = [word, word.replace(/\/\p{L}{4,}$/u, '')].map(respelled);
  return units.find((unit) => typeof toSi(1, unit, si) === 'number');
}

/** As in "Time (ms): ". */
export function unitInLabel(label: string, si: string): string | undefined {
  const word = /[([]([^()[\]\s]+)[)\]][\s:=]*$/.exec(label)?.[1];
  return word !== undefined && si !== '' && COMMON_UNIT.test(word) ? unitIn(word, si) : undefined;
}

function touchingSuffix(word: string, isMeant: boolean, { si, unit }: Meaning): Suffix {
  const printed = unitIn(word, si);
  if (printed !== undefined) return { unit: printed };
  const isUnit = siUnitOf(respelled(word)) !== undefined;
  if (si !== '' && (isUnit || isMeant || word.length < 4))
    return { fault: `whose unit ${word} does not convert to ${unit ?? si}` };
  if (isMeant && isUnit && toSi(1, word, siUnitOf(word) ?? '') !== 1)
    return { fault: `which has a unit. Give the reading one too, as in unit: ${word}` };
  const isKnown = isUnit || word === 'x' || /\/|.{3}s$/.test(word);
  return isKnown || !isMeant ? {} : { fault: 'which is not a finite number' };
}

function spacedSuffix(word: string, rest: string, meaning: Meaning): Suffix {
  const { si, unit } = meaning;
  const printed = unitIn(word, si);
  const isLast = /^\s*(?:$|[,;.()|])/.test(rest);
  const isPrefix = si === 'B' && /^[kKMGT]$/.test(word);
  const isRare = printed !== undefined && isLast && !PLAIN_WORD.test(word);
  if (!COMMON_UNIT.test(respelled(word)) && !isRare && !isPrefix) return {};
  if (printed === undefined)
    return isLast && si !== ''
      ? { fault: `whose unit ${word} does not convert to ${unit ?? si}` }
      : {};
  if (word === 'in' && !isLast) return {};
  const mayBeLabel = /^\s+[-+]?\.?\d/.test(rest) && (word.length === 1 || word === 'min');
  if (!mayBeLabel || toSi(1, printed, si) === toSi(1, unit ?? '', si)) return { unit: printed };
  return /\bmax\b/.test(rest)
    ? {}
    : { fault: `where ${word} may be its unit or the name of the next number` };
}

/**
 * `taken` characters of `text` are within the pattern's brackets. `isSetApart` says that the pattern
 * names the first one outside them, as '(\S+)% CPU' does.
 */
export function suffixOf(
  text: string,
  taken: number,
  isSetApart: boolean,
  meaning: Meaning,
): Suffix {
  const unfinished = UNFINISHED.exec(text) ?? (meaning.isCount ? null : /^\/\d\S*/.exec(text));
  if (unfinished) return { fault: 'which is not one finite number', length: unfinished[0].length };
  const [whole = '', gap = '', word = ''] = WORD.exec(text) ?? [];
  const rest = text.slice(whole.length);
  const isLabel = /^\s*=|^\s*:\s*[-+.\d]/.test(rest) && gap !== '';
  const length = word === '' || isLabel ? 0 : whole.length;
  // A count's total, an uncertainty, and the next name may all follow without a space.
  const leftOver = text.slice(length, Math.max(length, taken));
  if (/\d/.test(leftOver) && !/^(?:\/\d+|\(\d+\)|±|\+\/?-|[,;|]\s*\p{L})/u.test(leftOver))
    return { fault: 'which holds more than one number' };
  if (length === 0 || rest.startsWith('=')) return {};

  const factor = Object.hasOwn(FACTORS, word) ? FACTORS[word] : undefined;
  const isFactor =
    meaning.isCount || (word === 'k' && meaning.si === '' && !isSetApart)
      ? gap === '' || !/^\s+[-+.\d]/.test(rest)
      : word.length > 1 || (gap === '' && meaning.si === '' && /[kMG]/.test(word) && !isSetApart);
  if (factor !== undefined && isFactor) return { factor, length };
  // Whoever leaves the sign of '(\S+)%' outside the brackets wants the number of per cent.
  if (meaning.isCount || (word === '%' && meaning.si === '' && isSetApart)) return {};
  const suffix =
    gap === '' ? touchingSuffix(word, taken > 0, meaning) : spacedSuffix(word, rest, meaning);
  return { ...suffix, length };
}
