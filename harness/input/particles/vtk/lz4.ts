// LZ4's block format: runs of literal bytes, each followed by a copy of earlier output.
const SHORTEST_COPY = 4;

/** Throws if the block is damaged, or does not give exactly `size` bytes. */
export function unpackLz4(block: Buffer, size: number): Buffer {
  const output = Buffer.alloc(size);
  let [from, to] = [0, 0];
  const lengthOf = (nibble: number): number => {
    let length = nibble;
    for (let byte = nibble === 15 ? 255 : 0; byte === 255; length += byte)
      byte = block.readUInt8(from++);
    return length;
  };
  while (from < block.length) {
    const token = block.readUInt8(from++);
    const literals = lengthOf(token >> 4);
    if (to + literals > size) throw new RangeError('The block is too long.');
    for (const end = to + literals; to < end;) output[to++] = block[from++] ?? 0;
    if (from >= block.length) break;
    const distance = block.readUInt16LE(from);
    from += 2;
    const end = to + lengthOf(token & 15) + SHORTEST_COPY;
    if (distance === 0 || distance > to || end > size)
      throw new RangeError('A copy is out of range.');
    for (; to < end; to++) output[to] = output[to - distance] ?? 0;
  }
  if (to !== size || from !== block.length) throw new RangeError('The block is cut short.');
  return output;
}
