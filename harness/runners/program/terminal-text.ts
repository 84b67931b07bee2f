// From the bytes that a program printed to the lines that a person saw.
import { stripVTControlCharacters } from 'node:util';
import { decodeNarrowText, decodeText } from '../../input/text-file.ts';

/** Open MPI's --tag-output, MPICH's -prepend-rank, and R's [1]. */
export const RANK_TAG = String.raw`\[[^\]\s]+\]<std(?:out|err)>: ?|\[\d+\] "?`;
/** That of srun --label, which a program's own line may also start with. */
export const RANK_LABEL = String.raw` *\d+: `;

const ESCAPE = String.raw`\x1b`;
const CURSOR_BACK = new RegExp(String.raw`${ESCAPE}\[(\d{0,3})D`, 'g');
const CURSOR_FORWARD = new RegExp(String.raw`${ESCAPE}\[\d*C`, 'g');
const NEW_POSITION = new RegExp(String.raw`${ESCAPE}(?:\[[\d;]*[ABEFGHfu]|\[2K|8)`, 'g');

/**
 * A log is shared by a trial's commands, so only a part of it may be UTF-16. Without its zeros and
 * byte-order marks, that part is Latin-1.
 */
export function decodeLog(bytes: Buffer): string {
  if (!bytes.includes(0)) return decodeNarrowText(bytes);
  const whole = decodeText(bytes);
  const isWide = !/[\0\u2e80-\ud7ff\ufffd]/.test(whole);
  if (isWide) return whole;
  const narrow = bytes
    .toString('latin1')
    .replace(/\xff\xfe|\xfe\xff/g, '')
    .replace(/\0+/g, (zeros) => (zeros.length > 1 ? ' ' : ''));
  return decodeNarrowText(Buffer.from(narrow, 'latin1'));
}

/** Backspaces take away what is then printed anew. At the end of a line they take nothing. */
function withoutBackspaces(line: string): string {
  const kept: string[] = [];
  let pending = 0;
  for (const character of line) {
    if (character === '\b') {
      pending++;
      continue;
    }
    kept.length = Math.max(0, kept.length - pending);
    pending = 0;
    kept.push(character);
  }
  return kept.join('');
}

/** Without colours. Each state of a progress bar is a line, and the last of them is a finished one. */
export function terminalText(printed: string): string {
  const moved = printed
    .replace(CURSOR_BACK, (_, count: string) => '\b'.repeat(Number(count || 1)))
    .replace(CURSOR_FORWARD, ' ')
    .replace(NEW_POSITION, '\r');
  const plain = stripVTControlCharacters(moved).replaceAll('\ufeff', '');
  const endsInProgress = plain.lastIndexOf('\r') > plain.lastIndexOf('\n');
  const lines = `${plain}${endsInProgress ? '\n' : ''}`.replace(/\r\n?|\f/g, '\n');
  return lines.includes('\b') ? lines.replace(/.+/g, withoutBackspaces) : lines;
}

export function withoutRankPrefixes(text: string): string {
  return text.replace(new RegExp(`^(?:${RANK_TAG}|${RANK_LABEL})`, 'gm'), '');
}
