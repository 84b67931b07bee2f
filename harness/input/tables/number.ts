/** Fortran writes D or Q for E, and leaves the letter out when the exponent has three digits. */
const NUMBER = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([-+]?\d+)|([-+]\d{3}))?$/i;

/** A finite number as programs print it. NaN for all else, such as "NaN", "Infinity" and "*****". */
export function parseNumber(text: string): number {
  const [, digits, exponent, bare] = NUMBER.exec(text.trim().replace(/^−/, '-')) ?? [];
  const value = digits === undefined ? NaN : Number(`${digits}e${exponent ?? bare ?? 0}`);
  return Number.isFinite(value) ? value : NaN;
}

/** Says what `text` is, in place of a number. */
export function notANumber(text: string): string {
  const shown = JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
  if (/^\s*\*+\s*$/.test(text))
    return `${shown}, which Fortran prints when a number overflows its field`;
  return text.trim() === '' ? 'nothing' : `${shown}, which is not a finite number`;
}
