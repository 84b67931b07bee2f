// The headers in a Tecplot ASCII file: its variables, and where each zone's numbers are.
import { InputError } from '../input-error.ts';
import { type Heading, headingOf } from '../tables/heading.ts';
import type { Lines } from '../tables/lines.ts';
import { parseNumber } from '../tables/number.ts';
import { errorAt } from '../tables/open-file.ts';
import type { Stamp } from './part.ts';
import { stampIn } from './stamps.ts';

export interface Zone {
  line: number;
  header: string;
  variables: Heading[];
  /** The first and the last line of its numbers. Both are 0 if it has none. */
  from: number;
  to: number;
}

export interface ZoneShape {
  packing: 'point' | 'block' | undefined;
  /** Absent where the header gives no size. */
  points: number | undefined;
  cells: number;
  /** Whether the nodes of each element follow the points. */
  hasElements: boolean;
  /** Indices of the variables that have a value for each cell, and of those that have none here. */
  cellCentred: number[];
  shared: number[];
  passive: number[];
}

const IS_DATA = /^\s*(?:[-+−.,\d*]|nan\b|inf(?:inity)?\b)/i;
const RECORD =
  /^\s*(?:(zone)\b|(title|variables|filetype)\s*=|(?:datasetauxdata|varauxdata)\b|(text|geometry|customlabels)\b)/i;
const QUOTED = /"(?:\\"|[^"])*"|'[^']*'/g;

/** The same length as the text, so that a place in one is a place in the other. */
function withoutQuoted(text: string): string {
  return text.replace(QUOTED, (quoted) => `"${'_'.repeat(quoted.length - 2)}"`);
}

function variablesIn(preamble: string): Heading[] | undefined {
  const bare = withoutQuoted(preamble);
  const start = /\bvariables\s*=/i.exec(bare);
  if (!start) return undefined;
  const from = start.index + start[0].length;
  const length = bare
    .slice(from)
    .search(/\b(?:(?:title|filetype)\s*=|datasetauxdata\b|varauxdata\b)|$/i);
  const names = preamble
    .slice(from, from + length)
    .matchAll(/"([^"]*)"|'([^']*)'|[^\s,"']+(?:\s+[([][^)\]]*[)\]])?/g);
  return [...names].map(([all, double, single]) => headingOf(double ?? single ?? all));
}

export function indexZones(lines: Lines): Zone[] {
  const zones: Zone[] = [];
  let [preamble, variables]: [string, Heading[] | undefined] = ['', undefined];
  let state: 'preamble' | 'zone' | 'drawing' = 'preamble';
  let zone: Zone | undefined;
  const startZone = (header: string): Zone => {
    [variables, preamble] = [variablesIn(preamble) ?? variables, ''];
    if (!variables?.length) throw new InputError(`${lines.path} has no VARIABLES line.`);
    const started = { line: lines.number, header, variables, from: 0, to: 0 };
    zones.push(started);
    return started;
  };
  while (lines.next()) {
    const first = lines.firstByte();
    const startsNumber = first >= 43 && first <= 57;
    if (startsNumber && state === 'zone' && zone && zone.from > 0) {
      zone.to = lines.number;
      continue;
    }
    const text = lines.text();
    if (/^\s*(#|$)/.test(text)) continue;
    const record = RECORD.exec(text);
    if (record?.[1]) [zone, state] = [startZone(text), 'zone'];
    else if (record?.[3]) state = 'drawing';
    else if (record ?? (state === 'preamble' && !IS_DATA.test(text))) {
      const zoneAt = withoutQuoted(text).search(/\bzone\s+\w+\s*=/i);
      [preamble, state] = [`${preamble} ${zoneAt < 0 ? text : text.slice(0, zoneAt)}`, 'preamble'];
      if (zoneAt >= 0) [zone, state] = [startZone(text.slice(zoneAt)), 'zone'];
      else if (zone?.from === 0 && !record?.[2]) state = 'zone';
    } else if (state !== 'drawing') {
      if (state === 'preamble' || !zone) [zone, state] = [startZone(''), 'zone'];
      if (zone.from === 0 && (!IS_DATA.test(text) || /=\s*$/.test(zone.header)))
        zone.header += ` ${text}`;
      else [zone.from, zone.to] = [zone.from || lines.number, lines.number];
    }
  }
  if (zones.length === 0) startZone('');
  return zones;
}

function settingOf({ header }: Zone, keys: string): string | undefined {
  const bare = withoutQuoted(header).replace(/\bauxdata\s+[^\s=]+/gi, (it) =>
    '_'.repeat(it.length),
  );
  const match = new RegExp(`(?<![\\w.])(?:${keys})\\s*=\\s*("_*"|\\([^)]*\\)|[^\\s,]+)`, 'id').exec(
    bare,
  );
  return match
    ? header.slice(...(match.indices?.[1] ?? [])).replace(/^["'](.*)["']$/, '$1')
    : undefined;
}

export function titleOf(zone: Zone): string {
  return settingOf(zone, 'T')?.trim() ?? '';
}

function numberOf(path: string, zone: Zone, keys: string): number | undefined {
  const text = settingOf(zone, keys);
  const value = text === undefined ? undefined : parseNumber(text);
  if (Number.isNaN(value))
    throw errorAt(
      path,
      zone.line,
      `the zone's ${keys.split('|')[0] ?? ''} is ${JSON.stringify(text)}, which is not a number.`,
    );
  return value;
}

/** From SOLUTIONTIME, or else from a title such as "t = 0.1" or "1.0E-05". */
export function stampOf(path: string, zone: Zone): Stamp {
  const [time, title] = [numberOf(path, zone, 'SOLUTIONTIME'), titleOf(zone)];
  if (time !== undefined) return { time };
  return stampIn(/^\d*\.\d\S*(?:\s*\w{1,3})?$/.test(title) ? `time ${title}` : title);
}

/** The indices from 0 in a list such as "[1-3, 5]". */
function indicesIn(list: string, width: number): number[] {
  const ranges = [...list.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)];
  return [...Array(width).keys()].filter((n) =>
    ranges.some(([, from, to = from]) => n + 1 >= Number(from) && n + 1 <= Number(to)),
  );
}

export function shapeOf(path: string, zone: Zone): ZoneShape {
  const size = (keys: string): number | undefined => {
    const value = numberOf(path, zone, keys);
    if (value !== undefined && !(Number.isInteger(value) && value >= 0))
      throw errorAt(path, zone.line, `the zone's size must be a whole number, got ${value}.`);
    return value;
  };
  const format = settingOf(zone, 'F|DATAPACKING') ?? '';
  const extents = ['I', 'J', 'K'].map(size);
  const [nodes, elements] = [size('N|NODES'), size('E|ELEMENTS')];
  const hasElements =
    elements !== undefined || /^fe/i.test(format) || /^fe/i.test(settingOf(zone, 'ZONETYPE') ?? '');
  const ordered = extents.some((it) => it !== undefined)
    ? extents.reduce<number>((all, it, n) => all * (n > 0 && it === 0 ? 1 : (it ?? 1)), 1)
    : undefined;
  const width = zone.variables.length;
  const location = settingOf(zone, 'VARLOCATION') ?? '';
  const bracketed = (text: string, pattern: RegExp): number[] =>
    [...text.matchAll(pattern)].flatMap(([, list = '']) => indicesIn(list, width));
  const listedLocations = location.includes('[') ? [] : (location.match(/\w+/g) ?? []);
  return {
    packing: /block/i.test(format) ? 'block' : /point/i.test(format) ? 'point' : undefined,
    points: nodes ?? (hasElements ? extents[0] : ordered),
    cells:
      elements ??
      (hasElements
        ? (extents[1] ?? 0)
        : extents.reduce<number>((all, it = 1) => all * Math.max(1, it - 1), 1)),
    hasElements,
    cellCentred: [
      ...bracketed(location, /\[([^\]]*)\]\s*=\s*cellcentered/gi),
      ...listedLocations.flatMap((word, n) => (/^cell/i.test(word) ? [n] : [])),
    ],
    shared: [
      ...bracketed(settingOf(zone, 'VARSHARELIST') ?? '', /\[([^\]]*)\]/g),
      ...indicesIn(settingOf(zone, 'D') ?? '', width),
    ],
    passive: bracketed(withoutQuoted(zone.header), /passivevarlist\s*=\s*\(?\[([^\]]*)\]/gi),
  };
}
