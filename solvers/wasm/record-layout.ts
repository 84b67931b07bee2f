// The memory layout of a record, as a list of fields. A `kernels/layout.ts` has a line for each field:
//
//   export const wallLayout = new RecordLayout('wall');
//   export const WALL_AXIS = wallLayout.u32();
//   export const WALL_NORMAL = wallLayout.f64(3);
//   export const WALL_BYTES = wallLayout.end();
//
// TypeScript imports such a file as it is. The kernels get its numbers as literals, from
// scripts/build-kernels.js, so an error that is thrown here stops the build.

export const F64_BYTES = 8;
/** A SIMD value: two f64, or four u32. */
export const V128_BYTES = 16;
export const CACHE_LINE_BYTES = 64;

export interface Field {
  type: 'u16' | 'u32' | 'f64' | 'v128' | 'block';
  offset: number;
  bytes: number;
}

/** Offsets by the names of their constants, so that an error can name them. */
type NamedOffsets = Record<string, number>;

const roundUp = (bytes: number, multiple: number): number => Math.ceil(bytes / multiple) * multiple;

/** Each method that adds a field puts it after the last, aligned, and returns its byte offset. */
export class RecordLayout {
  readonly name: string;
  readonly fields: Field[];
  /** The record's size, once it has ended. */
  bytes: number | undefined;

  /** The record starts with all the fields of `base`. */
  constructor(name: string, base?: RecordLayout) {
    this.name = name;
    this.fields = [...(base?.fields ?? [])];
  }

  u16(): number {
    return this.add('u16', 2, 2);
  }

  /** Also for an i32, or an address. */
  u32(count = 1): number {
    return this.add('u32', 4 * count, 4);
  }

  f64(count = 1): number {
    return this.add('f64', F64_BYTES * count, F64_BYTES);
  }

  v128(count = 1): number {
    return this.add('v128', V128_BYTES * count, V128_BYTES);
  }

  /** Room for other records, or for scratch. */
  block(bytes: number, alignment = F64_BYTES): number {
    return this.add('block', bytes, alignment);
  }

  /** The bytes of all fields so far. */
  bytesSoFar(): number {
    const last = this.fields.at(-1);
    return last ? last.offset + last.bytes : 0;
  }

  /** The bytes from the field at `first` to the last so far. A halo sends them, and takes only f64. */
  haloBytesFrom(first: number): number {
    this.require(
      this.fields.every(({ type, offset }) => offset < first || type === 'f64'),
      'the fields that a halo sends must all be f64',
    );
    return this.bytesSoFar() - first;
  }

  /** Returns the record's size, as a multiple of `alignment`. No field can be added afterwards. */
  end(alignment = F64_BYTES): number {
    return (this.bytes = roundUp(this.bytesSoFar(), alignment));
  }

  /** Throws unless each of these fields starts where the one before it ends. */
  requireAdjacent(offsets: NamedOffsets, reason: string): void {
    let before: { name: string; end: number } | undefined;
    for (const [name, offset] of Object.entries(offsets)) {
      const field = this.fields.find((candidate) => candidate.offset === offset);
      this.require(field !== undefined, `no field starts at ${name}`);
      if (before) {
        const rule = `${name} must directly follow ${before.name}, because ${reason}`;
        this.require(offset === before.end, rule);
      }
      before = { name, end: offset + (field?.bytes ?? 0) };
    }
  }

  /** Throws unless the record starts with these fields, in this order. */
  requireFirst(offsets: NamedOffsets, reason: string): void {
    const [name = '', offset] = Object.entries(offsets)[0] ?? [];
    this.require(offset === 0, `${name} must be the first field, because ${reason}`);
    this.requireAdjacent(offsets, reason);
  }

  /** Throws unless `holds`. The `rule` says what must be so. */
  require(holds: boolean, rule: string): void {
    if (!holds) throw new Error(`In the layout of the ${this.name}, ${rule}.`);
  }

  private add(type: Field['type'], bytes: number, alignment: number): number {
    this.require(this.bytes === undefined, 'every field must be listed before the call of end()');
    this.require(Number.isInteger(bytes) && bytes > 0, `a field cannot have ${bytes} bytes`);
    const offset = roundUp(this.bytesSoFar(), alignment);
    this.fields.push({ type, offset, bytes });
    return offset;
  }
}
