// What people and programs add to a plain number: groups of digits, and powers of ten.

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** With a hyphen for each minus sign, and ^-3 for ⁻³. */
export function withPlainSigns(text: string): string {
  const lowered = (raised: string): string =>
    raised.replace(/./g, (it) => ({ '⁻': '-', '⁺': '+' })[it] ?? String(SUPERSCRIPTS.indexOf(it)));
  return text.replace(/[−–]/g, '-').replace(/[⁻⁺]?[⁰¹²³⁴-⁹]+/g, (raised) => `^${lowered(raised)}`);
}

/** Stands between groups of three digits, and never between two numbers. */
export const GROUP_MARK = String.raw`[_'’\u00a0\u2009\u202f]`;

/** As in 2 x 10^3, 2*10**3 and 2×10³. Its group is the exponent, once the signs are plain. */
export const TIMES_TEN = String.raw` ?[x×*·] ?10(?:(?:\^|\*\*)([-+−]?\d+)|[⁻⁺]?[⁰¹²³⁴-⁹]+)`;

/** 10 000 is one number, since no number is written as 000. 100 200 may be two. */
export function hasPaddedGroup(digits: string): boolean {
  return /\d 0\d\d/.test(digits);
}
