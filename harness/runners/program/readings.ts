// Values from what a program printed or wrote: by pattern, from JSON or from CSV.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { InputError } from '../../input/input-error.ts';
import { keysOf, lookUp } from '../../input/paths.ts';
import { readText } from '../../input/text-file.ts';
import { parseQuantity } from '../../input/units.ts';
import { LIMITS } from '../../input/limits.ts';
import { mapValues } from '../../model/objects.ts';
import { parseCsv } from '../../input/tables/csv.ts';
import { notANumber, parseNumber } from '../../input/tables/number.ts';
import { LOG_FILE } from './log.ts';
import type { Reading } from './program.ts';
import type { Place } from './schema.ts';

/** Any sound pattern gets through ten megabytes a second. */
const patienceMs = (text: string): number => 2000 + Math.ceil(text.length / 10_000);

/** The first group that took part in the last match. Only a script can be stopped in mid-match. */
function lastMatch(pattern: string, text: string): string {
  const search = (): RegExpMatchArray | undefined => {
    let last;
    for (const match of text.matchAll(new RegExp(pattern, 'gm'))) last = match;
    return last;
  };
  let match: RegExpMatchArray | undefined;
  try {
    match = runInNewContext('search()', { search }, { timeout: patienceMs(text) }) as typeof match;
  } catch {
    throw new InputError(
      `the pattern '${pattern}' never finishes. Avoid nested repetition, such as (a+)+.`,
    );
  }
  if (!match) throw new InputError(`the pattern '${pattern}' finds nothing.`);
  return (match.slice(1) as (string | undefined)[]).find((group) => group !== undefined) ?? '';
}

/** The whole text; or else, among other output, the last line that is an object. */
function jsonOf(text: string): unknown {
  const lines = text.split('\n').filter((line) => line.startsWith('{'));
  for (const candidate of [
    text,
    ...lines.slice(-1),
    text.slice(text.lastIndexOf('\n{'), text.lastIndexOf('\n}') + 2),
  ]) {
    try {
      return JSON.parse(candidate);
    } catch {
      continue;
    }
  }
  throw new InputError('it holds no JSON. NaN and Infinity, which some programs write, are none.');
}

function fromJson(key: string, text: string): string {
  const found = lookUp(jsonOf(text), keysOf(key));
  if ('problem' in found) throw new InputError(found.problem);
  const value: unknown = Array.isArray(found.value) ? found.value.at(-1) : found.value;
  return typeof value === 'string' ? value : JSON.stringify(value ?? null);
}

function textIn({ pattern, key = '' }: Place, text: string): string {
  return pattern === undefined ? fromJson(key, text) : lastMatch(pattern, text);
}

function numberIn(reading: Reading, name: string, text: string): number {
  const { column, unit, si } = reading;
  if (column !== undefined) {
    const table = parseCsv(name, text, [[column]]);
    return table.column(column, si, unit, table.rows.slice(-1))[0] ?? NaN;
  }
  const found = textIn(reading, text);
  // (\S+) also takes the comma or the bracket that follows a number.
  const number = parseNumber(found.replace(/(?<=\d)[,;:)\]]$/, ''));
  if (Number.isNaN(number)) throw new InputError(`it is ${notANumber(found)}.`);
  return unit === undefined ? number : Number(parseQuantity(`${number} ${unit}`, si));
}

/** Reads what a trial left in its folder. Its errors name the value that could not be read. */
export class OutputReader {
  private readonly folder: string;
  private readonly fill: (word: string) => string;
  private readonly texts = new Map<string, string>();

  /** `fill` fills in the placeholders of a file's name. */
  constructor(folder: string, fill: (word: string) => string) {
    [this.folder, this.fill] = [folder, fill];
  }

  /** In SI. */
  numbers(readings: Record<string, Reading>): Record<string, number> {
    return mapValues(readings, (reading, name) =>
      this.read(name, reading, (text, file) => numberIn(reading, file, text)),
    );
  }

  text(name: string, place: Place): string {
    return this.read(name, place, (text) => textIn(place, text).trim());
  }

  private read<Value>(
    name: string,
    place: Place,
    find: (text: string, file: string) => Value,
  ): Value {
    const file = this.fill(place.file ?? LOG_FILE);
    try {
      const text = this.texts.get(file) ?? this.load(file);
      this.texts.set(file, text);
      return find(text, file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const source = place.file === undefined ? 'its output' : file;
      throw new InputError(`Cannot read ${name} from ${source}: ${error.message}`);
    }
  }

  /** Any bytes may be in a log. A progress bar's carriage returns end its lines. */
  private load(file: string): string {
    const path = resolve(this.folder, file);
    return file === LOG_FILE
      ? readFileSync(path, 'utf8').replace(/\r\n?/g, '\n')
      : readText(path, LIMITS.dataBytes);
  }
}
