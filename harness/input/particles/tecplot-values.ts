// The numbers of one Tecplot zone, in POINT or BLOCK packing.
import type { InputError } from '../input-error.ts';
import { LIMITS } from '../limits.ts';
import { DecimalMarks, WITH_COMMA, valueOf } from '../tables/decimal-marks.ts';
import type { Lines } from '../tables/lines.ts';
import { NumberScanner } from '../tables/number-scanner.ts';
import { notANumber } from '../tables/number.ts';
import { errorAt } from '../tables/open-file.ts';
import { RowStore } from '../tables/row-store.ts';
import type { Zone, ZoneShape } from './tecplot-zones.ts';

const [TAB, SPACE, HASH, COMMA] = [9, 32, 35, 44];

/** The numbers of each line in turn. What is no number becomes NaN. */
class LineValues {
  values = new Float64Array(64);
  count = 0;
  /** The line's words, if it was not plain. */
  words: string[] = [];
  readonly marks = new DecimalMarks();
  private readonly numbers = new NumberScanner();
  private readonly lines: Lines;

  constructor(lines: Lines) {
    this.lines = lines;
  }

  read(): void {
    const { bytes, start, end } = this.lines;
    if (this.values.length < (end - start) / 2 + 1) this.values = new Float64Array(end - start + 1);
    if (!this.readPlain(bytes, start, end)) this.readText();
  }

  private readPlain(bytes: Buffer, start: number, end: number): boolean {
    let [hasBareComma, hasBareBlank] = [false, false];
    this.count = 0;
    for (let at = start; ;) {
      const gap = at;
      let commas = 0;
      for (; bytes[at] === SPACE || bytes[at] === TAB || bytes[at] === COMMA; at++)
        if (bytes[at] === COMMA) commas++;
      if (at >= end || bytes[at] === HASH) break;
      if (this.count > 0) {
        if (at === gap || commas > 1) return false;
        if (commas === 0) hasBareBlank = true;
        else if (at === gap + 1) hasBareComma = true;
      }
      at = this.numbers.scan(bytes, at, this.values, this.count++);
      if (at < 0) return false;
    }
    return !(hasBareComma && hasBareBlank);
  }

  private readText(): void {
    const text = this.lines.text().replace(/#.*/, '').trim();
    const spaced = text.split(/\s+/);
    const hasDecimalCommas =
      spaced.length > 1 &&
      spaced.some((it) => WITH_COMMA.test(it)) &&
      spaced.every((it) => WITH_COMMA.test(it) || !/[.,]/.test(it));
    const words = hasDecimalCommas
      ? spaced
      : text
          .replace(/^,|,$/g, '')
          .trim()
          .split(/\s*,\s*|\s+/);
    this.words = words.flatMap((word) => {
      // "3*0.5" is three times 0.5.
      const [, times, value = ''] = /^(\d+)\*([^*]+)$/.exec(word) ?? [];
      if (times === undefined || Number(times) > LIMITS.streamed.rows / 10)
        return text === '' ? [] : word;
      return Array<string>(Number(times)).fill(value);
    });
    if (hasDecimalCommas) this.marks.see(words, this.lines.number);
    this.count = this.words.length;
    if (this.values.length < this.count) this.values = new Float64Array(this.count);
    this.values.set(this.words.map(valueOf));
  }
}

/** The values of the `wanted` variables, each of which the zone has at its points. */
export function readZone(
  lines: Lines,
  zone: Zone,
  shape: ZoneShape,
  wanted: readonly number[],
): Float64Array[] {
  const { points = Infinity, packing } = shape;
  const zoneError = (cause: string): InputError => errorAt(lines.path, zone.line, cause);
  const stored = [...zone.variables.keys()].filter(
    (n) => !shape.shared.includes(n) && !shape.passive.includes(n),
  );
  const width = stored.length;
  const isBlock = packing === 'block' || shape.cellCentred.length > 0;
  if (isBlock && points > LIMITS.streamed.rows)
    throw zoneError('a zone in BLOCK packing needs a size, as in I=100, that can be read.');
  const sizes = stored.map((n) => (shape.cellCentred.includes(n) ? shape.cells : points));
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const isWanted = stored.map((n) => wanted.includes(n));
  const blocks = isWanted.map((it) => new Float64Array(isBlock && it ? points : 0));
  const store = new RowStore(
    lines,
    wanted.map((n) => stored.indexOf(n)),
    shape.points,
  );
  const row = new Float64Array(width);
  const line = new LineValues(lines);
  // Only a stated size and packing can show that points which share a line are cut in the right places.
  const flowsFreely = isBlock || (packing === 'point' && shape.points !== undefined);
  let [taken, variable, inBlock, firstWidth, nodeIndices] = [0, 0, 0, 0, 0];
  const surplus = (): InputError =>
    lines.error(
      firstWidth > width && !isBlock
        ? `the zone has more values than its ${points} points take. Its first row has ${firstWidth}, and VARIABLES names ${width}.`
        : `the zone of line ${zone.line} has more values than its ${points} points of ${width} variables take.`,
    );

  lines.skipTo(zone.from - 1);
  while (lines.number < zone.to && lines.next()) {
    line.read();
    const { values, count } = line;
    firstWidth ||= count;
    if (taken >= total) {
      if (count === 0 || (count === 1 && /^\s*end\s*$/i.test(lines.text()))) continue;
      if (
        !shape.hasElements ||
        !values.subarray(0, count).every((it) => Number.isInteger(it) && it >= 0)
      )
        throw surplus();
      nodeIndices += count;
      continue;
    }
    if (!flowsFreely && variable + count > width)
      throw lines.error(
        `it has ${count} values, and VARIABLES names ${width}. If points run on from line to line, give the zone's I and DATAPACKING.`,
      );
    if (taken + count > total) throw surplus();
    for (let n = 0; n < count; n++) {
      while (isBlock && inBlock === sizes[variable]) [variable, inBlock] = [variable + 1, 0];
      const value = values[n] ?? NaN;
      if (
        Number.isNaN(value) &&
        (isWanted[variable] === true || !/^[-+]?(?:nan|inf|\*+$)/i.test(line.words[n] ?? ''))
      )
        throw lines.error(
          `${zone.variables[stored[variable] ?? 0]?.label ?? ''} is ${notANumber(line.words[n] ?? '')}.`,
        );
      if (isBlock) {
        if (isWanted[variable]) (blocks[variable] as Float64Array)[inBlock] = value;
        inBlock++;
        continue;
      }
      row[variable++] = value;
      if (variable < width) continue;
      store.add(row);
      variable = 0;
    }
    taken += count;
  }
  line.marks.check(lines.path, ' ');
  if (Number.isFinite(total) ? taken < total : variable > 0)
    throw zoneError(
      isBlock
        ? `the zone is cut short, after ${taken} of its ${total} values.`
        : `the zone is cut short, after ${store.count} points of ${width} values.`,
    );
  if (
    !isBlock &&
    firstWidth > width &&
    firstWidth % width !== 0 &&
    nodeIndices > 0 &&
    nodeIndices % Math.max(1, shape.cells) !== 0
  )
    throw surplus();
  if (!isBlock) return store.columns();
  return wanted.map((n, at) => {
    const block = blocks[stored.indexOf(n)] ?? new Float64Array(0);
    return wanted.indexOf(n) === at ? block : block.slice();
  });
}
