// A place in a file that mixes text and binary data, as both forms of VTK do.
import type { InputError } from '../../input-error.ts';
import { NumberScanner } from '../../tables/number-scanner.ts';
import { notANumber, parseNumber } from '../../tables/number.ts';
import { CHUNK_BYTES, type OpenFile, errorAt } from '../../tables/open-file.ts';
import type { TakeValues } from '../arrays.ts';

const [LINE_FEED, SPACE] = [10, 32];
/** No word or number is longer, so one is never split between two loads of the buffer. */
const LONGEST_WORD = 1024;
const VALUES_AT_A_TIME = 8192;

/** NaN and infinities pass, so that the particle which has one can be named. */
function specialValueOf(word: string): number | undefined {
  if (/^[-+]?nan/i.test(word)) return NaN;
  if (/^[-+]?inf(?:inity)?$/i.test(word)) return word.startsWith('-') ? -Infinity : Infinity;
  const value = parseNumber(word);
  return Number.isNaN(value) ? undefined : value;
}

export class Cursor {
  readonly file: OpenFile;
  private readonly space: Buffer;
  private bytes: Buffer;
  /** Where `bytes` starts in the file, and where the cursor is in `bytes`. */
  private base: number;
  private at = 0;

  constructor(file: OpenFile, position = 0) {
    [this.file, this.base] = [file, position];
    this.space = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, file.size) + 1);
    this.bytes = this.space.subarray(0, 0);
  }

  get position(): number {
    return this.base + this.at;
  }

  moveTo(position: number): void {
    if (position >= this.base && position <= this.base + this.bytes.length)
      this.at = position - this.base;
    else [this.base, this.at, this.bytes] = [position, 0, this.space.subarray(0, 0)];
  }

  /** Moves to the next `text`, or else to the end of the file. */
  find(text: string): boolean {
    for (;;) {
      const found = this.bytes.indexOf(text, this.at, 'latin1');
      this.at = found < 0 ? Math.max(this.at, this.bytes.length - text.length + 1) : found;
      if (found >= 0) return true;
      if (!this.load()) break;
    }
    this.at = this.bytes.length;
    return false;
  }

  /** The next bytes as text, without moving. */
  peek(length: number): string {
    if (this.at + length > this.bytes.length) this.load();
    return this.bytes.toString('latin1', this.at, this.at + length);
  }

  /** The rest of the line. Undefined at the end of the file. */
  line(): string | undefined {
    const text = this.peek(4 * LONGEST_WORD);
    if (text === '') return undefined;
    if (this.find('\n')) this.at++;
    return Buffer.from(text.split('\n', 1)[0] ?? '', 'latin1')
      .toString()
      .trim();
  }

  /** Returns whether anything else follows. */
  skipBlanks(): boolean {
    for (;;) {
      const { bytes } = this;
      let { at } = this;
      while (at < bytes.length && (bytes[at] ?? 0) <= SPACE) at++;
      this.at = at;
      if (at + LONGEST_WORD <= bytes.length || !this.load()) return this.at < this.bytes.length;
    }
  }

  /** Passes over numbers up to the first word that is none, and returns how many there were. */
  skipNumbers(most: number): number {
    let count = 0;
    for (; count < most && this.skipBlanks(); count++) {
      const [start, first] = [this.at, this.bytes[this.at] ?? 0];
      this.skipWord();
      if (
        first > 57 &&
        specialValueOf(this.bytes.toString('latin1', start, this.at)) === undefined
      ) {
        this.at = start;
        break;
      }
    }
    return count;
  }

  /** Hands over the numbers from here to the position `end`. */
  readNumbers(label: string, end: number, take: TakeValues): void {
    const [scanner, values] = [new NumberScanner(), new Float64Array(VALUES_AT_A_TIME)];
    let count = 0;
    while (this.skipBlanks() && this.position < end) {
      const start = this.at;
      const stop = scanner.scan(this.bytes, start, values, count);
      if (stop >= 0 && ((this.bytes[stop] ?? 0) <= SPACE || this.base + stop === end))
        this.at = stop;
      else {
        this.skipWord();
        const word = this.bytes.toString('latin1', start, Math.min(this.at, end - this.base));
        const value = specialValueOf(word);
        if (value === undefined) throw this.error(`a value of ${label} is ${notANumber(word)}.`);
        values[count] = value;
      }
      if (++count < values.length) continue;
      take(values);
      count = 0;
    }
    take(values.subarray(0, count));
  }

  /** Counts the lines up to `position`, which only an error needs. */
  error(cause: string, position = this.position): InputError {
    const counter = new Cursor(this.file);
    let line = 1;
    for (; counter.find(String.fromCharCode(LINE_FEED)) && counter.position < position; line++)
      counter.at++;
    return errorAt(this.file.path, line, cause);
  }

  private skipWord(): void {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && (bytes[at] ?? 0) > SPACE) at++;
    this.at = at;
  }

  /** Makes the buffer start at the cursor. Returns whether that brought more bytes. */
  private load(): boolean {
    const end = this.base + this.bytes.length;
    if (end >= this.file.size) return false;
    [this.base, this.at] = [this.position, 0];
    this.bytes = this.space.subarray(0, this.file.readInto(this.space, this.base));
    return this.base + this.bytes.length > end;
  }
}
