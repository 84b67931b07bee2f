// Particles in a table with a header: CSV, or columns between blanks.
import { InputError } from '../input-error.ts';
import { COMMENT, isFiller, isNumberLike } from '../tables/cells.ts';
import {
  type Header,
  headerFor,
  headersIn,
  rowCellsOf,
  widthMismatchOf,
  withUnitsRow,
} from '../tables/header.ts';
import type { Heading } from '../tables/heading.ts';
import { Lines } from '../tables/lines.ts';
import { type OpenFile, errorAt, withFile } from '../tables/open-file.ts';
import { RowScanner } from '../tables/row-scanner.ts';
import { RowStore } from '../tables/row-store.ts';
import { LastFrame } from './last-frame.ts';
import { type Lot, SERIES_ADVICE, likenessOf } from './likeness.ts';
import { FILE, type Frame, type Part, type Request, type Stamp, emptyPart } from './part.ts';
import { Selection, namesPosition } from './selection.ts';
import { type StampColumns, isStamped, stampColumnsOf, stampIn } from './stamps.ts';

/** The header is looked for in this many lines. */
const TITLE_LINES = 1000;
/** Smaller blocks of rows are not worth a note. */
const SMALLEST_FRAME = 8;

/** Where rows start again after blank lines, comments or a repeated header. */
interface Break {
  row: number;
  line: number;
  hasHeader: boolean;
}

/** Undefined for a file with nothing but blank lines and comments. */
function findHeader(file: OpenFile, request: Request): Header | undefined {
  const lines = new Lines(file);
  const hasColumns = (headings: Heading[]): boolean => namesPosition(headings, request);
  let candidates: Header[] = [];
  let isBlank = true;
  while (lines.number < TITLE_LINES && lines.next()) {
    const [text, line] = [lines.text(), lines.number];
    const found = headersIn(text, line, hasColumns);
    candidates = [
      ...candidates.map((it) => (it.line === line - 1 && withUnitsRow(it, text, line)) || it),
      ...found,
    ];
    if (found.length > 0 || isFiller(text) || candidates.some((it) => it.unitsLine === line))
      continue;
    isBlank = false;
    const header = headerFor(candidates, text);
    // A title may have a number in it, so this row must be one of numbers to settle the matter.
    const words = text.split(/[\s,;|"]+/).filter(Boolean);
    if (
      header &&
      (header.separator !== ' ' || 2 * words.filter(isNumberLike).length >= words.length)
    ) {
      const nearer = candidates.find((it) => it.line > header.line && !it.isComment);
      return nearer ?? header;
    }
    if (candidates.length > 0 && words.length > 1 && words.every(isNumberLike)) break;
  }
  const ranked = candidates.toSorted(
    (a, b) => Number(a.isComment) - Number(b.isComment) || b.line - a.line,
  );
  if (ranked.length > 0 || (isBlank && !lines.next())) return ranked[0];
  const { x = 'x', y = 'y', z = 'z' } = request.columns ?? {};
  throw new InputError(
    `${file.path}: none of its first ${TITLE_LINES} lines is a header that names ${x}, ${y} and ${z}. Other names go under columns, as in columns: { x: px, y: py, z: pz }.`,
  );
}

/** "T = 300" is more likely a temperature than a time. */
function stampInComment(text: string): Stamp {
  return stampIn(text.replace(COMMENT, '').replace(/\bT\b/g, 'temperature'));
}

/** Whether the line is words, and not a row that starts with a label. */
function mayAnnounce(text: string, header: Header): boolean {
  if (!/^\W*[a-z]/i.test(text)) return false;
  return (
    COMMENT.test(text) ||
    text.includes('=') ||
    widthMismatchOf(rowCellsOf(text, header), header) !== undefined
  );
}

function rowsOf(part: Part, from: number, to: number): Lot {
  const entries = Object.entries(part.columns).map(([name, values]): [string, Float64Array] => [
    name,
    values.subarray(from, to),
  ]);
  return { count: to - from, columns: Object.fromEntries(entries) };
}

/** Blocks of rows that no time tells apart may be frames, or the parts of one. */
function resolveBlocks(part: Part, breaks: readonly Break[], series: boolean | undefined): Part {
  const last = breaks.at(-1);
  if (!last || series === false) return part;
  const [before, final] = [
    rowsOf(part, breaks.at(-2)?.row ?? 0, last.row),
    rowsOf(part, last.row, part.count),
  ];
  if (series) return { ...part, ...final };
  if (final.count < 2) return part;
  const likeness = likenessOf(before, final);
  const isDoubtful = last.hasHeader
    ? likeness !== 'other ids' && likeness !== 'apart'
    : likeness === 'same particles' || likeness === 'same region and count';
  if (isDoubtful)
    throw errorAt(
      part.path,
      last.line,
      `a new block of rows starts here, and no time or step says whether the blocks are frames or parts of one. ${SERIES_ADVICE}`,
    );
  if (last.hasHeader)
    part.notes.push(
      `The header of ${FILE} is repeated, and the rows under all its headers are joined.`,
    );
  else if (likeness === 'unclear' && final.count === before.count && final.count >= SMALLEST_FRAME)
    part.notes.push(
      `The blocks of rows in ${FILE} are joined. If they are frames, add series: true.`,
    );
  return part;
}

function readRows(file: OpenFile, header: Header, request: Request, stamps: StampColumns): Frame {
  const { path } = file;
  const stampIndices = [stamps.time ?? [], stamps.step ?? []].flat();
  const selection = new Selection(path, header.headings, request, stampIndices);
  const indices = selection.choices.map(({ index }) => index);
  const lines = new Lines(file);
  const [scanner, store] = [
    new RowScanner(lines, header, [...indices, ...stampIndices]),
    new RowStore(lines, indices),
  ];
  const frames = new LastFrame(store, stamps);
  const followsComments = request.series !== false && stampIndices.length === 0;
  let announced: Stamp = {};
  let headerText = '';
  while (lines.number < (header.unitsLine ?? header.line) && lines.next()) {
    if (lines.number === header.line) headerText = lines.text().trim();
    else if (followsComments) announced = { ...announced, ...stampInComment(lines.text()) };
  }

  const breaks: Break[] = [];
  let gap: 'none' | 'filler' | 'header' = 'none';
  let headerLine = header.line;
  while (lines.next()) {
    if (!scanner.readPlain()) {
      const text = lines.text();
      const isHeader = text.trim() === headerText;
      if (isHeader) headerLine = lines.number;
      const isUnits =
        header.unitsLine !== undefined &&
        lines.number === headerLine + 1 &&
        withUnitsRow({ ...header, unitsLine: undefined }, text, 0) !== undefined;
      const stamp = followsComments && mayAnnounce(text, header) ? stampInComment(text) : {};
      if (isHeader || isUnits || isFiller(text) || isStamped(stamp)) {
        announced = { ...announced, ...stamp };
        if (gap !== 'header') gap = isHeader ? 'header' : 'filler';
        continue;
      }
      scanner.readText(text);
    }
    const kept = store.count;
    frames.add(scanner.values, announced);
    if (store.count === 1 && breaks.length > 0) breaks.length = 0;
    if (gap !== 'none' && kept > 0 && store.count > kept)
      breaks.push({ row: kept, line: lines.number, hasHeader: gap === 'header' });
    gap = 'none';
  }
  scanner.finish();

  if (stamps.isGuess && !frames.isRegular())
    return readRows(file, header, request, { isGuess: false });
  const label = header.headings[stamps.step ?? stamps.time ?? -1]?.label;
  const notes = frames.check(path, label === undefined ? 'comments’ time' : `column ${label}`);
  if (stamps.isGuess && frames.frameCount > 1)
    notes.push(
      `The column t of ${FILE} is taken for the time, and the rows of its last value are read.`,
    );
  const whole = selection.partOf(store.columns());
  const isOneTime = stampIndices.length > 0 || frames.frameCount > 1;
  const part = isOneTime ? whole : resolveBlocks(whole, breaks, request.series);
  part.notes.push(...notes);
  return {
    path,
    ...frames.latest,
    first: frames.frameCount > 1 ? frames.first : undefined,
    load: () => [part],
  };
}

export function openCsv(path: string, request: Request): Frame {
  return withFile(path, (file) => {
    const header = findHeader(file, request);
    if (!header) return { path, load: () => [emptyPart(path)] };
    const stamps =
      request.series === false
        ? { isGuess: false }
        : stampColumnsOf(path, header.headings, request);
    return readRows(file, header, request, stamps);
  });
}
