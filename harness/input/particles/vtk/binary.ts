// VTK's types of numbers, from bytes in either order.
import { endianness } from 'node:os';
import type { TakeValues } from '../arrays.ts';

const ARRAYS = {
  Int8: Int8Array,
  UInt8: Uint8Array,
  Int16: Int16Array,
  UInt16: Uint16Array,
  Int32: Int32Array,
  UInt32: Uint32Array,
  Int64: BigInt64Array,
  UInt64: BigUint64Array,
  Float32: Float32Array,
  Float64: Float64Array,
};

export type NumberType = keyof typeof ARRAYS;

export function numberTypeOf(name: string | undefined): NumberType | undefined {
  return (Object.keys(ARRAYS) as NumberType[]).find(
    (type) => type.toLowerCase() === name?.toLowerCase(),
  );
}

export function sizeOf(type: NumberType): number {
  return ARRAYS[type].BYTES_PER_ELEMENT;
}

/** Takes bytes in pieces of any length, and hands on whole numbers. */
export function numberDecoder(
  type: NumberType,
  isBigEndian: boolean,
  take: TakeValues,
): (bytes: Uint8Array) => void {
  const size = sizeOf(type);
  let space = new ArrayBuffer(0);
  let rest = Buffer.alloc(0);
  return (bytes) => {
    const length = rest.length + bytes.length;
    if (length > space.byteLength) space = new ArrayBuffer(length + size);
    const all = Buffer.from(space, 0, length);
    all.set(rest);
    all.set(bytes, rest.length);
    const whole = all.subarray(0, length - (length % size));
    rest = Buffer.from(all.subarray(whole.length));
    if (size > 1 && isBigEndian !== (endianness() === 'BE'))
      whole[size === 2 ? 'swap16' : size === 4 ? 'swap32' : 'swap64']();
    const values = new ARRAYS[type](space, 0, whole.length / size);
    if (!(values instanceof BigInt64Array || values instanceof BigUint64Array)) {
      take(values);
      return;
    }
    const plain = new Float64Array(values.length);
    for (let n = 0; n < values.length; n++) plain[n] = Number(values[n]);
    take(plain);
  };
}
