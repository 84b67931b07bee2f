// A user's regular expression taken apart, so that it can also find the lines that it was meant for
// and misses: those that are padded otherwise, or hold another kind of number, or none.
import { GROUP_MARK } from '../../input/written-number.ts';
import { RANK_LABEL, RANK_TAG } from './terminal-text.ts';

/** What C, Fortran, Python and JavaScript print in place of a number. */
export const NOT_FINITE = String.raw`(?<![A-Za-z])[-+]?(?:[qs]?(?:NaN|nan|NAN)[QS]?(?:\(\w*\))?|[Ii]nf(?:inity)?|INF(?:INITY)?|1\.#[A-Z]+\d*)(?![A-Za-z])|(?<!\*)\*{2,}(?!\*)`;
/** The same, but also found in prose and in ornaments. */
const NO_VALUE = String.raw`(?<![A-Za-z])(?:NA|N/A|n/a|[Nn]one|null|NULL|undefined|missing|[Ee]rror|ERROR|failed|FAILED|overflow|diverged|invalid|unknown)(?![A-Za-z])|[<>~([] ?(?:[-+.\d]|${NOT_FINITE})\S*|[-+]?∞|\*|#[#A-Z]\S*|\?+|-(?=[ \t]*$)`;
const ANY_NUMBER = String.raw`[-+−]?\.?(?<!\d)\d(?:(?:[.,]|${GROUP_MARK}| (?=\d{3}\b))?\d){0,40}\.?(?:[EeDd][-+]?\d+|[-+]\d{3})?[kMG]?`;
/** MATLAB prints a value two lines below its name. */
const BELOW_NAME = String.raw`(?:(?<==)\n\n(?= ))?`;
const BLANKS = String.raw`[ \t]`;

const PIECE =
  /(\\.|\[(?:\\.|[^\]\\])*\]|\((?:\?(?:[:=!]|<[=!]|<[^>]*>))?|[^])((?:[*+?]|\{\d+,?\d*\})\??)?/g;

/** A character, a class, a bracket, or a whole capturing group. */
interface Piece {
  atom: string;
  quantifier: string;
  /** The number of the group, if it captures. */
  group?: number;
}

function piecesOf(source: string): Piece[] {
  const pieces: Piece[] = [];
  let [depth, groups] = [0, 0];
  for (const [whole, atom = '', quantifier = ''] of source.matchAll(PIECE)) {
    const captures = /^\((?:\?<[^=!].*)?$/.test(atom);
    if (captures) groups++;
    const open = depth > 0 ? pieces.at(-1) : undefined;
    if (open ?? captures) depth += Number(atom.startsWith('(')) - Number(atom === ')');
    if (!open) pieces.push({ atom, quantifier, group: captures ? groups : undefined });
    else if (depth > 0) open.atom += whole;
    else Object.assign(open, { atom: open.atom + atom, quantifier });
  }
  return pieces;
}

const isBracket = ({ atom, group }: Piece): boolean => group === undefined && /^[()|]/.test(atom);
const isLetter = (piece?: Piece): boolean => /^\p{L}$/u.test(piece?.atom ?? '');

function accepts(piece: Piece, character: string): boolean {
  if (isBracket(piece) || /\\[1-9k]/.test(piece.atom)) return false;
  return new RegExp(`^${piece.atom}$`).test(character);
}

export interface Leniency {
  /** L = is not found in CFL =. */
  wholeWords: boolean;
  /** ^ allows blanks, with which Fortran starts a line. */
  indented: boolean;
}

export class Pattern {
  readonly source: string;
  /** Without words it picks a row of numbers, in which a space or a comma divides columns. */
  readonly hasLabel: boolean;
  private readonly pieces: Piece[];

  constructor(source: string) {
    this.source = source;
    this.pieces = piecesOf(source);
    this.hasLabel = this.pieces.some(isLetter);
  }

  /** Words that every match holds. To look for them is far quicker than a search that finds nothing. */
  requiredWords(): string[] {
    if (this.pieces.some(isBracket) || /\\[cux]/.test(this.source)) return [];
    const letters = this.pieces.map((it) => (isLetter(it) && it.quantifier === '' ? it.atom : ' '));
    return letters.join('').match(/\S+/g) ?? [];
  }

  /** As it was written, but that ^ passes over the prefix of a rank. */
  exact(leniency: Leniency): RegExp {
    return this.compile(leniency, ({ atom, quantifier }) => atom + quantifier);
  }

  /** Any padding is allowed, and any number, or what stands for a broken one, where it has a value. */
  widened(leniency: Leniency): RegExp | undefined {
    if (/\\[1-9k]/.test(this.source)) return undefined;
    let hasValue = false;
    return this.compile(leniency, (piece, n) => {
      const { atom, quantifier, group } = piece;
      if (atom === '|') hasValue = false;
      if (group !== undefined && !hasValue) {
        hasValue = true;
        // Digits in the group, as in (1\d\d), pick certain numbers on purpose.
        const picks = /\d/.test(atom.replace(/\[(?:\\.|[^\]\\])*\]/g, ''));
        const number = picks ? '' : `${ANY_NUMBER}|`;
        const padding = /^[=:]$/.test(this.pieces[n - 1]?.atom ?? '')
          ? BELOW_NAME + BLANKS + '*'
          : '';
        return `${padding}(${NOT_FINITE}|${number}${NO_VALUE}|${atom})${quantifier}`;
      }
      if (atom === ' ' && quantifier === '') return this.padded(n);
      const isNumber = (quantifier !== '' || group) && accepts(piece, '1') && !accepts(piece, 'q');
      return isNumber ? `(?:${atom}${quantifier}|${NOT_FINITE})` : atom + quantifier;
    });
  }

  /** Whether the pattern itself sets `character` apart from the value, on that side of its group. */
  setsApart(group: number, side: 'before' | 'after', character: string): boolean {
    const index = this.pieces.findLastIndex((it) => (it.group ?? Infinity) <= group);
    const hasWidth = (piece?: Piece): boolean =>
      /\{\d+\}\)?$/.test(`${piece?.atom ?? ''}${piece?.quantifier ?? ''}`);
    if (/^\(\.\{\d+\}\)$/.test(this.pieces[index]?.atom ?? '')) return true;
    const outwards =
      side === 'after' ? this.pieces.slice(index + 1) : this.pieces.slice(0, index).reverse();
    for (const piece of outwards) {
      const isOptional = /^[*?]/.test(piece.quantifier);
      if (piece.atom === '|') return false;
      if (accepts(piece, character)) {
        if (/[-−\d]/.test(character))
          return hasWidth(piece) || (!isOptional && piece.atom.replace('\\', '') === character);
        return /\p{L}/u.test(character) ? isLetter(piece) : !accepts(piece, 'q');
      }
      if (!isOptional && !isBracket(piece)) return false;
    }
    return false;
  }

  /** Indentation is kept, since it tells a timer from those within it. */
  private padded(n: number): string {
    const previous = this.pieces.slice(0, n).findLast(({ atom }) => atom !== ' ');
    if (!previous || previous.atom === '^') return ' ';
    if (this.pieces[n - 1]?.atom === ' ') return '';
    // A number that fills its field touches the sign before it.
    const touches = [previous, this.pieces[n + 1]].some((it) => /^[=:]$/.test(it?.atom ?? ''));
    return touches ? `${BELOW_NAME}${BLANKS}*` : `${BLANKS}+`;
  }

  private compile(
    { wholeWords, indented }: Leniency,
    write: (piece: Piece, n: number) => string,
  ): RegExp {
    const lineStart = `^(?:${RANK_TAG})?(?:${RANK_LABEL})??${indented ? `${BLANKS}*?` : ''}`;
    const parts = this.pieces.map((piece, n) => (piece.atom === '^' ? lineStart : write(piece, n)));
    const start = wholeWords && isLetter(this.pieces[0]) ? '(?<![A-Za-z_])' : '';
    return new RegExp(start + parts.join(''), 'gm');
  }
}
