// The last frame of a LAMMPS dump in text.
import { InputError } from '../input-error.ts';
import { headingOf } from '../tables/heading.ts';
import { Lines } from '../tables/lines.ts';
import { notANumber, parseNumber } from '../tables/number.ts';
import { errorAt, withFile } from '../tables/open-file.ts';
import { RowScanner } from '../tables/row-scanner.ts';
import { RowStore } from '../tables/row-store.ts';
import { SERIES_ADVICE, likenessOf } from './likeness.ts';
import { FILE, type Frame, type Part, type Request, type Stamp, emptyPart } from './part.ts';
import { Selection } from './selection.ts';

const LETTER_I = 73;

/** All that stands above the atoms of a frame. */
interface Snapshot extends Stamp {
  line: number;
  count?: number;
  units?: string;
  box?: { line: number; isGeneral: boolean; bounds: number[][] };
  atoms?: { line: number; titles: string[] };
}

const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

/** The file's first snapshot, and those at its end that have one step, as joined files of ranks do. */
function indexSnapshots(lines: Lines): { first?: Snapshot; last: Snapshot[] } {
  const all: Snapshot[] = [];
  const nextText = (): string => (lines.next() ? lines.text() : '');
  const nextNumber = (what: string): number => {
    const text = nextText();
    // A time may follow the step on its line.
    const value = parseNumber(wordsOf(text)[0] ?? '');
    if (Number.isNaN(value)) throw lines.error(`${what} is ${notANumber(text)}.`);
    return value;
  };
  while (lines.next()) {
    if (lines.firstByte() !== LETTER_I) continue;
    const item = /^\s*ITEM: *(.*?)\s*$/.exec(lines.text())?.[1];
    if (item === undefined) continue;
    let current = all.at(-1);
    if (!current || current.atoms || (item === 'TIMESTEP' && current.step !== undefined))
      all.push((current = { line: lines.number, units: current?.units }));
    if (item === 'TIMESTEP') current.step = nextNumber('the step');
    else if (item === 'TIME') current.time = nextNumber('the time');
    else if (item === 'UNITS') current.units = nextText().trim();
    else if (item === 'NUMBER OF ATOMS') current.count = nextNumber('the number of atoms');
    else if (item.startsWith('ATOMS'))
      current.atoms = { line: lines.number, titles: wordsOf(item).slice(1) };
    else if (item.startsWith('BOX BOUNDS'))
      current.box = {
        line: lines.number,
        isGeneral: item.includes('abc'),
        bounds: [0, 1, 2].map(() => wordsOf(nextText()).map(parseNumber)),
      };
  }
  const last = all.slice(all.findLastIndex(({ step }) => step !== all.at(-1)?.step) + 1);
  return { first: all.length > last.length ? all[0] : undefined, last };
}

function readAtoms(lines: Lines, snapshot: Snapshot, request: Request): Part {
  const { path } = lines;
  const { count, atoms, box, units, line } = snapshot;
  const lacking = (item: string): InputError =>
    errorAt(path, line, `the last frame has no ITEM: ${item}.`);
  if (count === undefined) throw lacking('NUMBER OF ATOMS');
  if (!atoms) throw lacking('ATOMS');

  // The default style gives coordinates as shares of the box.
  const titles = [...atoms.titles];
  const scaled = ['x', 'y', 'z'].map((axis) => {
    if (titles.includes(axis) || titles.includes(`${axis}u`)) return -1;
    const index = titles.findIndex((title) => title === `${axis}s` || title === `${axis}su`);
    if (index >= 0) titles[index] = axis;
    return index;
  });
  const headings = titles.map(headingOf);
  const selection = count > 0 ? new Selection(path, headings, request) : undefined;
  const indices = selection?.choices.map(({ index }) => index) ?? [];
  const scanner = new RowScanner(
    lines,
    { line: atoms.line, separator: ' ', headings, isComment: false },
    indices,
  );
  const store = new RowStore(lines, indices, count);
  const miscount = (): InputError =>
    errorAt(
      path,
      line,
      `the last frame has ${store.count} whole atoms, and says that it has ${count}.`,
    );
  lines.skipTo(atoms.line);
  while (lines.next()) {
    if (lines.firstByte() === LETTER_I && lines.text().trimStart().startsWith('ITEM:')) break;
    if (!scanner.readPlain()) {
      const text = lines.text();
      if (text.trim() === '') continue;
      if (wordsOf(text).length < titles.length && store.count < count) throw miscount();
      scanner.readText(text);
    }
    store.add(scanner.values);
  }
  scanner.finish();
  if (store.count !== count) throw miscount();
  if (!selection) return emptyPart(path);

  const arrays = store.columns();
  arrays.forEach((values, n) => {
    const axis = scaled.indexOf(indices[n] ?? NaN);
    if (axis < 0) return;
    if (!box) throw lacking('BOX BOUNDS');
    if (box.isGeneral || box.bounds.some(([, , tilt = 0]) => tilt !== 0))
      throw errorAt(path, box.line, 'the box is tilted. Dump x, y and z unscaled.');
    const [low = NaN, high = NaN] = box.bounds[axis] ?? [];
    for (let at = 0; at < count; at++) values[at] = low + (values[at] ?? NaN) * (high - low);
  });
  const part = selection.partOf(arrays);
  if (units !== undefined && units !== 'si' && request.units?.length === undefined)
    part.notes.push(
      `The values of ${FILE} are taken as SI, though it is in LAMMPS's ${units} units. Give them under units.`,
    );
  return part;
}

/** Frames of one step are those of several ranks, or one frame that was written again. */
function resolveRepeats(parts: Part[], line: number, series: boolean | undefined): Part[] {
  const [before, last] = parts.filter(({ count }) => count > 0).slice(-2);
  if (!before || !last || series === false) return parts;
  const likeness = likenessOf(before, last);
  if (series ?? likeness === 'same particles') return [last];
  if (likeness === 'other ids' || likeness === 'apart') return parts;
  throw errorAt(
    last.path,
    line,
    `this frame has the same step as the one before it. ${SERIES_ADVICE}`,
  );
}

export function openLammps(path: string, request: Request): Frame {
  const { first, last } = withFile(path, (file) => indexSnapshots(new Lines(file)));
  const final = last.at(-1);
  if (!final) throw new InputError(`${path} has no ITEM: line, so it is no LAMMPS dump.`);
  const load = (): Part[] =>
    withFile(path, (file) => {
      const lines = new Lines(file);
      return resolveRepeats(
        last.map((snapshot) => readAtoms(lines, snapshot, request)),
        final.line,
        request.series,
      );
    });
  return { path, time: final.time, step: final.step, first, load };
}
