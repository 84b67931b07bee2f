// Legacy .vtk files up to version 5.1, in ASCII or binary.
import { headingOf } from '../../tables/heading.ts';
import { CHUNK_BYTES, type OpenFile, bytesAt, withFile } from '../../tables/open-file.ts';
import { type NamedArray, type TakeValues, cellDataNotes, partOfArrays } from '../arrays.ts';
import type { Frame, Part, Request } from '../part.ts';
import { stampIn } from '../stamps.ts';
import { type NumberType, numberDecoder, numberTypeOf, sizeOf } from './binary.ts';
import { Cursor } from './cursor.ts';
import { stampOfFieldData } from './field-data.ts';

const TYPES: Partial<Record<string, NumberType>> = {
  char: 'Int8',
  signed_char: 'Int8',
  unsigned_char: 'UInt8',
  short: 'Int16',
  unsigned_short: 'UInt16',
  int: 'Int32',
  unsigned_int: 'UInt32',
  vtkidtype: 'Int32',
  long: 'Int64',
  unsigned_long: 'UInt64',
  float: 'Float32',
  double: 'Float64',
};
const CELL_LISTS = ['VERTICES', 'LINES', 'POLYGONS', 'TRIANGLE_STRIPS', 'CELLS'];
/** Sections of the form "VECTORS name type", with their numbers of components. */
const ATTRIBUTES: Partial<Record<string, number>> = {
  VECTORS: 3,
  NORMALS: 3,
  TENSORS: 9,
  TENSORS6: 6,
  GLOBAL_IDS: 1,
  PEDIGREE_IDS: 1,
  EDGE_FLAGS: 1,
};

/** An array's place in the file. */
interface Section {
  title: string;
  components: number;
  type: NumberType;
  from: number;
  to: number;
}

/** Finds every array, and reads none. */
class Contents {
  readonly title: string;
  readonly isBinary: boolean;
  readonly sections: Record<'whole' | 'points' | 'cells', Section[]> = {
    whole: [],
    points: [],
    cells: [],
  };
  pointCount: number | undefined;
  private readonly cursor: Cursor;
  private owner: 'whole' | 'points' | 'cells' = 'whole';
  private tuples = 0;
  private lineStart = 0;
  private lastComponents = 0;

  constructor(file: OpenFile) {
    this.cursor = new Cursor(file);
    this.cursor.skipBlanks();
    this.cursor.line();
    this.title = this.cursor.line() ?? '';
    const encoding = this.words()[0]?.toUpperCase();
    if (encoding !== 'ASCII' && encoding !== 'BINARY')
      this.fail('the third line must be ASCII or BINARY.');
    this.isBinary = encoding === 'BINARY';
    for (let words = this.words(); words.length > 0; words = this.words()) this.readSection(words);
    if (this.pointCount === undefined) this.fail('the file ends before its POINTS.');
  }

  private fail(cause: string): never {
    throw this.cursor.error(cause, this.lineStart);
  }

  /** Of the next line that is not blank, past any METADATA. */
  private words(): string[] {
    if (!this.cursor.skipBlanks()) return [];
    this.lineStart = this.cursor.position;
    const words = this.cursor.line()?.split(/\s+/) ?? [];
    if (words[0]?.toUpperCase() !== 'METADATA') return words;
    // A blank line ends it, but the name of a component may be blank too.
    for (let line = this.cursor.line(); line; line = this.cursor.line())
      if (line === 'COMPONENT_NAMES')
        for (let n = 0; n < this.lastComponents; n++) this.cursor.line();
    return this.words();
  }

  private isNext(keyword: string): boolean {
    const { cursor } = this;
    const { position } = cursor;
    // In a binary file the data may start at once, with bytes that look blank.
    if (!this.isBinary) cursor.skipBlanks();
    const isThere = cursor.peek(keyword.length).toUpperCase() === keyword;
    cursor.moveTo(position);
    return isThere;
  }

  private count(word: string | undefined): number {
    return /^\d+$/.test(word ?? '')
      ? Number(word)
      : this.fail(`${JSON.stringify(word ?? '')} stands where a count is due.`);
  }

  private readSection([first = '', ...rest]: string[]): void {
    const keyword = first.toUpperCase();
    const [a = '', b = '', c] = rest;
    const colourType = this.isBinary ? 'unsigned_char' : 'float';
    const width = ATTRIBUTES[keyword];
    if (keyword === 'DATASET') {
      if (!/^(?:POLYDATA|UNSTRUCTURED_GRID)$/i.test(a))
        this.fail(`it holds ${a}. Particles are read from POLYDATA or an UNSTRUCTURED_GRID.`);
    } else if (keyword === 'POINTS') {
      if (this.pointCount !== undefined)
        this.fail('it has POINTS a second time. Write a file for each frame.');
      this.pointCount = this.count(a);
      const points = this.pass('Points', b, this.pointCount, 3);
      if (points) this.sections.points.push(points);
    } else if (CELL_LISTS.includes(keyword)) this.passCells(keyword, this.count(a), this.count(b));
    else if (keyword === 'CELL_TYPES') this.pass(keyword, 'int', this.count(a), 1);
    else if (keyword === 'POINT_DATA' || keyword === 'CELL_DATA') {
      [this.owner, this.tuples] = [keyword === 'POINT_DATA' ? 'points' : 'cells', this.count(a)];
      if (this.owner === 'points' && this.tuples !== this.pointCount)
        this.fail(`POINT_DATA is for ${a} points, and POINTS gave ${this.pointCount ?? 0}.`);
    } else if (keyword === 'SCALARS') {
      if (this.isNext('LOOKUP_TABLE')) this.words();
      this.keep(a, b, this.tuples, this.count(c ?? '1'));
    } else if (width !== undefined) this.keep(a, b, this.tuples, width);
    else if (keyword === 'TEXTURE_COORDINATES') this.pass(a, c ?? '', this.tuples, this.count(b));
    else if (keyword === 'COLOR_SCALARS') this.pass(a, colourType, this.tuples, this.count(b));
    else if (keyword === 'LOOKUP_TABLE') this.pass(a, colourType, this.count(b), 4);
    else if (keyword === 'FIELD') {
      for (let left = this.count(b); left > 0; left--) {
        const [name = '', components, tuples, type = ''] = this.words();
        if (name !== 'NULL_ARRAY')
          this.keep(name, type, this.count(tuples), this.count(components));
      }
    } else
      this.fail(
        `${JSON.stringify(first.slice(0, 40))} stands where a section is due. The one before it may have more values than it says.`,
      );
  }

  private passCells(keyword: string, cells: number, size: number): void {
    if (!this.isNext('OFFSETS')) this.pass(keyword, 'int', size, 1);
    else for (const count of [cells, size]) this.pass(keyword, this.words()[1] ?? '', count, 1);
  }

  private keep(name: string, typeName: string, tuples: number, components: number): void {
    const title = name.replace(/(?:%[0-9a-f]{2})+/gi, (escaped) =>
      Buffer.from(escaped.replaceAll('%', ''), 'hex').toString(),
    );
    const section = this.pass(title, typeName, tuples, components);
    if (section && components > 0) this.sections[this.owner].push(section);
  }

  /** Moves past an array. Undefined for one of strings or bits. */
  private pass(
    title: string,
    typeName: string,
    tuples: number,
    components: number,
  ): Section | undefined {
    const { cursor } = this;
    const [name, count, from] = [typeName.toLowerCase(), tuples * components, cursor.position];
    this.lastComponents = components;
    if (name.endsWith('string')) {
      for (let n = 0; n < count && cursor.position < cursor.file.size; n++) this.passString();
      return undefined;
    }
    const type = Object.hasOwn(TYPES, name)
      ? TYPES[name]
      : numberTypeOf(name.replace(/^vtktype/, ''));
    if (!type && name !== 'bit')
      this.fail(`${title} has the type ${JSON.stringify(typeName)}, which is unknown.`);
    if (this.isBinary) cursor.moveTo(from + (type ? count * sizeOf(type) : Math.ceil(count / 8)));
    const found = this.isBinary ? count : cursor.skipNumbers(count);
    if (found < count) this.fail(`${title} is cut short, after ${found} of its ${count} values.`);
    if (cursor.position > cursor.file.size) this.fail(`${title} is cut short.`);
    return type && { title, components, type, from, to: cursor.position };
  }

  /** In binary, the top two bits of a string's first byte say how many bytes give its length. */
  private passString(): void {
    const { cursor } = this;
    if (!this.isBinary) {
      cursor.line();
      return;
    }
    const bytes = Buffer.from(cursor.peek(8), 'latin1');
    const size = 8 >> ((bytes[0] ?? 0) >> 6);
    const length = bytes
      .subarray(0, size)
      .reduce((sum, byte, n) => 256 * sum + (n === 0 ? byte & 63 : byte), 0);
    cursor.moveTo(cursor.position + size + length);
  }
}

function arrayOf(
  file: OpenFile,
  { title, components, type, from, to }: Section,
  isBinary: boolean,
): NamedArray {
  const read = (take: TakeValues): void => {
    if (!isBinary) {
      new Cursor(file, from).readNumbers(title, to, take);
      return;
    }
    const decode = numberDecoder(type, true, take);
    for (let at = from; at < to; at += CHUNK_BYTES)
      decode(bytesAt(file, at, Math.min(CHUNK_BYTES, to - at)));
  };
  return { ...headingOf(title), components, isSingle: type === 'Float32', read };
}

export function openLegacy(file: OpenFile, request: Request): Frame {
  const { path } = file;
  const { sections, isBinary, title, pointCount = 0 } = new Contents(file);
  const own = stampOfFieldData(
    sections.whole.map((section) => arrayOf(file, section, isBinary)),
    request,
  );
  const titled = stampIn(title);
  const load = (): Part[] =>
    withFile(path, (again) => {
      const arrays = sections.points.map((section) => arrayOf(again, section, isBinary));
      const notes = cellDataNotes(
        path,
        sections.cells.map((section) => headingOf(section.title)),
        request,
        arrays,
      );
      const part = partOfArrays(path, pointCount, arrays, request);
      return [{ ...part, notes: [...part.notes, ...notes] }];
    });
  return { path, time: own.time ?? titled.time, step: own.step ?? titled.step, load };
}
