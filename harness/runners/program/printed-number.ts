// The whole number of which a pattern's group may have taken a part, or more than it.
import { InputError } from '../../input/input-error.ts';
import { notANumber, parseNumber } from '../../input/tables/number.ts';
import { toSi } from '../../input/units.ts';
import {
  GROUP_MARK,
  TIMES_TEN,
  hasPaddedGroup,
  withPlainSigns,
} from '../../input/written-number.ts';
import { durationAround } from './printed-duration.ts';
import { type Meaning, type Suffix, suffixOf, unitInLabel } from './printed-suffix.ts';

/** What was picked from a line, and the rest of that line. */
export interface PrintedValue {
  before: string;
  value: string;
  after: string;
  /** The user's own pattern or key gave all of `value`, so its spaces divide no two numbers. */
  isOneValue: boolean;
  /** Whether the user has said that this character, next to the value, is no part of it. */
  isSetApart: (side: 'before' | 'after', character: string) => boolean;
}

/** As in "1.5", [1.5], np.float64(1.5) and Time.....1.5 */
const OPENING = /^(?:\s|[A-Za-z][\w.]*\(|[([{"'=:]|\.{2,})*/;
const DIGITS = String.raw`(?:(?:[.,:]|${GROUP_MARK})?\d)`;
const NUMBER = new RegExp(
  String.raw`^([-+−]?(?:[1-9]\d{0,2}(?: \d{3}(?!\d))+|\.?\d)${DIGITS}*(?:(?<!\.\d+)\.(?!\.))?)` +
    String.raw`([edq][-+−]?\d+|(?<=\.\d*)[-+]\d{3}(?![\d.])|${TIMES_TEN})?`,
  'i',
);
/** The start of a number, at the end of a text. */
const SIGN = String.raw`(?:(?<![\p{L}\d-])[-−])?`;
const FIRST_PART = new RegExp(
  String.raw`${SIGN}(?:(?:\d${DIGITS}*|(?<![.\p{L}])\.\d*)(?:\.?[edq][-+]?|[.,:]|${GROUP_MARK})?\d*)?$`,
  'iu',
);
const FIRST_GROUPS = new RegExp(String.raw`${SIGN}(?<![\p{L}\d.,:])[1-9]\d{0,2} (?:\d{3} )*$`, 'u');

function refusal(text: string, cause: string): InputError {
  return new InputError(`it is ${JSON.stringify(text.slice(0, 60))}, ${cause}.`);
}

/** Where the number starts in the line, which may be before the value does. */
function startOf({ before, value, after, isSetApart }: PrintedValue): number {
  const opening = OPENING.exec(value)?.[0].length ?? 0;
  if (opening > 0 || isSetApart('before', before.slice(-1))) return before.length + opening;
  const isSigned = /^[-+−]/.test(value);
  if (isSigned && !/[\d.][edq]$/i.test(before)) return before.length;
  const part = FIRST_PART.exec(before.slice(-80))?.[0] ?? '';
  const start = before.length - part.length;
  const mayBeGroup = /^\d{3}(?!\d)/.test(part + value + after);
  const groups = mayBeGroup ? FIRST_GROUPS.exec(before.slice(0, start).slice(-80))?.[0] : '';
  return start - (groups?.length ?? 0);
}

/** With a decimal point, and nothing between its digits. */
function plainDigits(digits: string, hasExponent: boolean, isCount: boolean): string {
  const spaces = digits.split(' ').length - 1;
  const isSurelyOne = hasPaddedGroup(digits) || (isCount && spaces > 1 && /^\d\d? /.test(digits));
  if (spaces > 0 && !isSurelyOne)
    throw refusal(
      digits,
      'which may be one number or several. Put all of one number in the brackets of the pattern, or match its neighbour outside them',
    );
  const [, sign = '', unsigned = ''] = /^([-+]?)(.*)$/.exec(digits) ?? [];
  const grouped = new RegExp(
    String.raw`^([1-9]\d{0,2}([,. ]|${GROUP_MARK})\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$`,
  );
  const [, whole, mark, decimals] = grouped.exec(unsigned) ?? [];
  const hasOneMark = /^\d+[.,]\d+$/.test(unsigned);
  if (whole !== undefined && !hasOneMark)
    return `${sign}${whole.replace(/\D/g, '')}.${decimals ?? ''}`;
  if (whole !== undefined && !hasExponent) {
    if (mark === ',' && isCount) return digits.replace(',', '');
    if (mark === '.' && isCount)
      throw refusal(digits, 'whose point may stand before decimals or between thousands');
    if (mark === ',')
      throw refusal(
        digits,
        'whose comma may stand before decimals or between thousands. Run the program with LC_ALL=C, or print other than three decimals',
      );
  }
  return hasOneMark ? digits.replace(',', '.') : digits;
}

function valueOf(
  [whole, digits = '', exponent = '']: RegExpExecArray,
  isCount: boolean,
  isTaken: boolean,
): number {
  const signed = withPlainSigns(digits);
  const power = withPlainSigns(exponent).replace(/^.*(?:\^|\*\*)/, 'e');
  const spaced = isTaken ? signed.replaceAll(' ', '_') : signed;
  const number = parseNumber(plainDigits(spaced, power !== '', isCount) + power);
  if (Number.isNaN(number)) throw new InputError(`it is ${notANumber(whole)}.`);
  return number;
}

/** A printed unit comes first. But "kB" is printed for both 1000 and 1024 bytes, so there the user knows best. */
function inSi(number: number, { si, unit }: Meaning, printed: string | undefined): number | string {
  const [asGiven, asPrinted] = [unit, printed].map((it) => toSi(number, it ?? '', si));
  if (printed === undefined || asPrinted === undefined) return asGiven ?? number;
  const agrees = si === 'B' && Math.abs(Number(asGiven) / Number(asPrinted) - 1) < 0.11;
  return agrees ? Number(asGiven) : asPrinted;
}

/** In SI. Throws an InputError that says what stands there in place of one number. */
export function readPrintedNumber(printed: PrintedValue, meaning: Meaning): number {
  const { before, value, after, isSetApart } = printed;
  const line = before + value + after;
  const [start, end] = [startOf(printed), before.length + value.trimEnd().length];
  const duration = meaning.si === 's' ? durationAround(line, start, end) : undefined;
  if (duration !== undefined) return duration;

  const next = line.charAt(end);
  const endsHere = /[-,: \d]/.test(next) && isSetApart('after', next);
  const match = NUMBER.exec(line.slice(start, endsHere ? end : undefined));
  if (!match) throw new InputError(`it is ${notANumber(value)}.`);
  const numberEnd = start + match[0].length;
  if (/^[^,.]*,[^,.]*$/.test(match[0]) && /[([]\s*$/.test(line.slice(0, start)))
    throw refusal(match[0], 'which may be one number or two');

  const isSetApartAfter = numberEnd === end && isSetApart('after', next);
  const suffix: Suffix =
    isSetApartAfter && /[-/x\d]/.test(next)
      ? {}
      : suffixOf(line.slice(numberEnd), Math.max(0, end - numberEnd), isSetApartAfter, meaning);
  const shown = line.slice(start, Math.max(end, numberEnd + (suffix.length ?? 0)));
  if (suffix.fault !== undefined) throw refusal(shown, suffix.fault);

  const isTaken = printed.isOneValue && start >= before.length && numberEnd <= end;
  const plain = valueOf(match, meaning.isCount && suffix.factor === undefined, isTaken);
  const number = suffix.factor ? Number((plain * suffix.factor).toPrecision(15)) : plain;
  if (meaning.isCount && !Number.isInteger(number))
    throw refusal(shown, 'and a count must be a whole number');
  const labelled =
    meaning.unit === undefined ? unitInLabel(line.slice(0, start), meaning.si) : undefined;
  const result = inSi(number, meaning, suffix.unit ?? labelled);
  if (typeof result === 'string') throw new InputError(`it ${result}`);
  if (!Number.isFinite(result)) throw new InputError(`it is ${notANumber(shown)}.`);
  return result;
}
