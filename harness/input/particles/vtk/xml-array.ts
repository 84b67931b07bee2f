// The values of a DataArray in VTK XML: ascii, base64 or appended, and compressed or not.
import { inflateSync } from 'node:zlib';
import { InputError } from '../../input-error.ts';
import { headingOf } from '../../tables/heading.ts';
import { CHUNK_BYTES, type OpenFile, bytesAt } from '../../tables/open-file.ts';
import type { NamedArray, TakeValues } from '../arrays.ts';
import { numberDecoder, numberTypeOf } from './binary.ts';
import { Cursor } from './cursor.ts';
import { unpackLz4 } from './lz4.ts';
import { type XmlElement, childrenOf } from './xml-elements.ts';

/** The next bytes. There are fewer than `length` only where the data ends. */
type NextBytes = (length: number) => Buffer;

const LARGEST_BLOCK = 2 ** 31 - 1;
const UNPACKERS: Partial<Record<string, (block: Buffer, size: number) => Buffer>> = {
  vtkZLibDataCompressor: (block, size) =>
    inflateSync(block, {
      maxOutputLength: size + 1,
      chunkSize: Math.max(64, Math.min(size + 1, 2 ** 26)),
    }),
  vtkLZ4DataCompressor: unpackLz4,
};

function rawBytes(file: OpenFile, from: number): NextBytes {
  let position = from;
  return (length) => bytesAt(file, (position += length) - length, length);
}

/** Writers encode a header and its data together or apart, so padding may come anywhere. */
function base64Bytes(file: OpenFile, from: number, to: number): NextBytes {
  let [position, letters, spare] = [from, '', Buffer.alloc(0)];
  return (length) => {
    const pieces = [spare];
    let have = spare.length;
    while (have < length && position < to) {
      const missing = Math.min(
        4 * Math.ceil((length - have) / 3) - letters.length,
        to - position,
        4 * CHUNK_BYTES,
      );
      letters += bytesAt(file, position, missing).toString('latin1').replace(/\s+/g, '');
      position += missing;
      if (/[^A-Za-z0-9+/=]/.test(letters)) break;
      const whole = letters.slice(0, letters.length - (letters.length % 4));
      letters = letters.slice(whole.length);
      for (const run of whole.includes('=') ? whole.split(/(?<==)(?!=)/) : [whole]) {
        const piece = Buffer.from(run, 'base64');
        pieces.push(piece);
        have += piece.length;
      }
    }
    const all = Buffer.concat(pieces);
    spare = all.subarray(length);
    return all.subarray(0, length);
  };
}

function readBinary(
  next: NextBytes,
  root: XmlElement,
  fail: (cause: string) => InputError,
  decode: (bytes: Buffer) => void,
): void {
  const { header_type: headerType, byte_order: order, compressor = '' } = root.attributes;
  const exactly: NextBytes = (length) => {
    const bytes = next(length);
    if (bytes.length < length) throw fail('is cut short or damaged.');
    return bytes;
  };
  const header = (count: number): number[] => {
    let words: number[] = [];
    const type = headerType === 'UInt64' ? 'UInt64' : 'UInt32';
    numberDecoder(
      type,
      order === 'BigEndian',
      (values) => (words = Array.from(values)),
    )(exactly(count * (type === 'UInt64' ? 8 : 4)));
    return words;
  };
  if (compressor === '') {
    for (let [left = 0] = header(1); left > 0; left -= CHUNK_BYTES)
      decode(exactly(Math.min(left, CHUNK_BYTES)));
    return;
  }
  const unpack = Object.hasOwn(UNPACKERS, compressor) ? UNPACKERS[compressor] : undefined;
  if (!unpack)
    throw fail(
      `is compressed by ${compressor}, which cannot be read. Write it with zlib or LZ4, or plain.`,
    );
  const [blocks = 0, fullSize = 0, lastSize = 0] = header(3);
  if (Math.max(fullSize, lastSize) > LARGEST_BLOCK)
    throw fail('has a damaged header, or blocks of over 2 GiB.');
  header(blocks).forEach((packedSize, n) => {
    const size = n === blocks - 1 && lastSize > 0 ? lastSize : fullSize;
    const block = exactly(packedSize);
    let bytes: Buffer;
    try {
      bytes = unpack(block, size);
    } catch {
      throw fail(`is damaged: its block ${n + 1} cannot be unpacked.`);
    }
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      decode(bytes.subarray(at, at + CHUNK_BYTES));
  });
}

/** Undefined for an array of strings or bits. */
export function arrayOf(
  file: OpenFile,
  root: XmlElement,
  element: XmlElement,
  title?: string,
): NamedArray | undefined {
  const {
    Name: name = '',
    NumberOfComponents: width = '1',
    format = 'ascii',
    offset,
  } = element.attributes;
  const type = numberTypeOf(element.attributes.type);
  if (!type) return undefined;
  const heading = headingOf(title ?? name);
  const fail = (cause: string): InputError =>
    new Cursor(file).error(`the array ${heading.label} ${cause}`, element.position);
  const components = Number(width || 1);
  if (!Number.isInteger(components) || components < 1)
    throw fail(`has ${JSON.stringify(width)} for its NumberOfComponents.`);
  const bytesOf = (): NextBytes => {
    const [inline = { from: 0, to: 0 }] = element.texts;
    if (format === 'binary') return base64Bytes(file, inline.from, inline.to);
    if (format !== 'appended')
      throw fail(`has the format ${format}, and not ascii, binary or appended.`);
    const [appended] = childrenOf(root, 'AppendedData');
    const start = appended?.texts[0]?.from;
    if (start === undefined || !/^\d{1,15}$/.test(offset ?? ''))
      throw fail('has no offset, or the file is cut short before its AppendedData.');
    const from = start + Number(offset);
    return appended?.attributes.encoding === 'base64'
      ? base64Bytes(file, from, file.size)
      : rawBytes(file, from);
  };
  const read = (take: TakeValues): void => {
    if (element.attributes.TimeStep !== undefined)
      throw fail('is one of several time steps in one file. Write a file for each, and a .pvd.');
    if (format !== 'ascii')
      readBinary(
        bytesOf(),
        root,
        fail,
        numberDecoder(type, root.attributes.byte_order === 'BigEndian', take),
      );
    else
      for (const { from, to } of element.texts)
        new Cursor(file, from).readNumbers(heading.label, to, take);
  };
  return { ...heading, components, isSingle: type === 'Float32', read };
}
