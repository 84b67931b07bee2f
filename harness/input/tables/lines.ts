// The lines of a text file, one at a time and as bytes, however the file was saved.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { CHUNK_BYTES, type OpenFile, bytesAt, errorAt } from './open-file.ts';

const [LINE_FEED, RETURN, SPACE, TAB] = [10, 13, 32, 9];

/** A text starts with ASCII or a byte-order mark, so a zero among its first bytes tells a wide encoding. */
function wideEncodingOf(start: string): 'utf-16' | 'utf-32' | undefined {
  if (/^(..000000|000000..|fffe0000|0000feff)/.test(start)) return 'utf-32';
  return /^(fffe|feff|..00|00..)/.test(start) ? 'utf-16' : undefined;
}

export class Lines {
  readonly path: string;
  /** The current line is `bytes` from `start` up to `end`. The byte at `end` is no part of a number. */
  bytes: Buffer;
  start = 0;
  end = 0;
  /** Of the current line, counted from 1. */
  number = 0;
  private readonly file: OpenFile;
  private readonly decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  private position: number;
  private following = 0;
  private filled = 0;
  private dropped = 0;

  constructor(file: OpenFile) {
    const start = bytesAt(file, 0, 4).toString('hex');
    const encoding = wideEncodingOf(start);
    [this.file, this.path] = [file, file.path];
    this.decoder = encoding && iconv.getDecoder(encoding);
    this.position = start.startsWith('efbbbf') ? 3 : 0;
    this.bytes = Buffer.alloc(1);
  }

  /** Moves on to the next line, if there is one. */
  next(): boolean {
    let end = this.bytes.indexOf(LINE_FEED, this.following);
    // A line feed stands guard after the last byte that was read.
    while (end < 0 || end >= this.filled) {
      if (!this.fill()) {
        if (this.following >= this.filled) return false;
        end = this.filled;
        break;
      }
      end = this.bytes.indexOf(LINE_FEED, this.following);
    }
    this.start = this.following;
    this.following = end + 1;
    this.end = end > this.start && this.bytes[end - 1] === RETURN ? end - 1 : end;
    this.number++;
    return true;
  }

  /** Afterwards the current line is the one with this number, or the last. */
  skipTo(number: number): void {
    while (this.number < number && this.next());
  }

  /** What is not valid UTF-8 is taken for Windows-1252. */
  text(): string {
    const line = this.bytes.subarray(this.start, this.end);
    const text = isUtf8(line) ? line.toString() : iconv.decode(line, 'windows-1252');
    return text.replace(/[\u00a0\u202f\ufeff]/g, ' ').replaceAll('\u001a', '');
  }

  /** The first byte that is not blank, or 0. */
  firstByte(): number {
    let at = this.start;
    while (this.bytes[at] === SPACE || this.bytes[at] === TAB) at++;
    return at < this.end ? (this.bytes[at] ?? 0) : 0;
  }

  /** How many lines the whole file has, if they are as long as those so far. */
  expectedCount(): number {
    return Math.ceil((this.number * this.file.size) / (this.dropped + this.following + 1));
  }

  error(cause: string): InputError {
    return errorAt(this.path, this.number, cause);
  }

  private fill(): boolean {
    const { file, decoder } = this;
    if (this.position >= file.size) return false;
    const kept = this.filled - this.following;
    if (kept > LIMITS.streamed.lineBytes)
      throw errorAt(this.path, this.number + 1, 'the line is too long to be read.');
    const length = Math.min(Math.max(CHUNK_BYTES, kept), file.size - this.position);
    // UTF-8 takes up to three bytes for two of UTF-16, and a decoder may have held some back.
    const room = kept + (decoder ? 2 * length + 512 : length) + 1;
    const bytes = room > this.bytes.length ? Buffer.allocUnsafe(2 * room) : this.bytes;
    this.bytes.copy(bytes, 0, this.following, this.filled);
    let added = file.readInto(bytes.subarray(kept, kept + length), this.position);
    this.position = added === 0 ? file.size : this.position + added;
    if (decoder) {
      const text = decoder.write(Buffer.from(bytes.subarray(kept, kept + added)));
      added = bytes.write(text + (this.position < file.size ? '' : (decoder.end() ?? '')), kept);
    }
    this.dropped += this.following;
    [this.bytes, this.following, this.filled] = [bytes, 0, kept + added];
    bytes[this.filled] = LINE_FEED;

    const all = bytes.subarray(0, this.filled);
    if (all.includes(0, kept))
      throw new InputError(`Cannot read ${this.path}: it is not a text file.`);
    for (let at = all.indexOf(RETURN); at >= 0; at = all.indexOf(RETURN, at + 1))
      if (bytes[at + 1] !== LINE_FEED) bytes[at] = LINE_FEED;
    return true;
  }
}
