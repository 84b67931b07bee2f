// Tecplot's ASCII point data. Of a series of zones the last counts, with all others of its time.
import { InputError } from '../input-error.ts';
import { type Row, Table } from './table.ts';

interface Zone {
  line: number;
  header: string;
  rows: Row[];
}

const IS_DATA = /^\s*(?:[-+.\d*]|nan\b|inf)/i;

function settingOf({ header }: Zone, key: string): string | undefined {
  return new RegExp(`\\b(?:${key})\\s*=\\s*([^\\s,]+)`, 'i').exec(
    header.replace(/"[^"]*"/g, '""'),
  )?.[1];
}

/** A point's values may run over several lines, and a mesh's elements may follow the points. */
function pointsOf(path: string, zone: Zone, width: number): Row[] {
  if (/block/i.test(settingOf(zone, 'F|DATAPACKING') ?? ''))
    throw new InputError(`${path}:${zone.line}: the zone is in BLOCK packing. Write it as POINT.`);
  const extents = ['I', 'J', 'K'].map((key) => Number(settingOf(zone, key) ?? NaN));
  const ordered = extents.some(Boolean)
    ? extents.reduce((all, it) => all * (it || 1), 1)
    : undefined;
  const count = Number(settingOf(zone, 'N|NODES') ?? ordered ?? Infinity);
  const points: Row[] = [];
  let open: string[] = [];
  for (const { line, cells } of zone.rows) {
    for (const cell of cells) {
      if (points.length >= count) return points;
      if (open.push(cell) < width) continue;
      points.push({ line, cells: open });
      open = [];
    }
  }
  if (open.length > 0 || (Number.isFinite(count) && points.length < count))
    throw new InputError(
      `${path}:${zone.line}: the zone is cut short, after ${points.length} points of ${width} values.`,
    );
  return points;
}

export function parseTecplot(path: string, text: string): Table {
  let preamble = '';
  let zones: Zone[] = [];
  const timeOf = (zone: Zone): string | undefined => settingOf(zone, 'SOLUTIONTIME');
  text.split('\n').forEach((line, n) => {
    const zone = zones.at(-1);
    if (/^\s*(#|$)/.test(line)) return;
    if (/^\s*zone\b/i.test(line)) zones.push({ line: n + 1, header: line, rows: [] });
    else if (!IS_DATA.test(line)) {
      if (zone?.rows.length === 0) zone.header += ` ${line}`;
      else if (!zone) preamble += ` ${line}`;
    } else {
      const current = zone ?? { line: n + 1, header: '', rows: [] };
      // Earlier times are let go, so that a long series takes the memory of one.
      if (current.rows.length === 0)
        zones = [
          ...zones
            .slice(0, -1)
            .filter((it) => timeOf(it) !== undefined && timeOf(it) === timeOf(current)),
          current,
        ];
      current.rows.push({
        line: n + 1,
        cells: line
          .trim()
          .split(/[\s,]+/)
          .filter(Boolean),
      });
    }
  });
  const list = /\bvariables\s*=(.*)/i.exec(preamble.replace(/\btitle\s*=\s*"[^"]*"/i, ''))?.[1];
  const titles = [...(list ?? '').matchAll(/"([^"]*)"|'([^']*)'|[^\s,"']+/g)].map(
    ([all, a, b]) => a ?? b ?? all,
  );
  if (titles.length === 0) throw new InputError(`${path} has no VARIABLES line.`);
  const last = zones.at(-1);
  if (last?.rows.length === 0)
    throw new InputError(`${path}:${last.line}: the last zone has no data.`);
  return new Table(
    path,
    titles,
    zones.flatMap((zone) => pointsOf(path, zone, titles.length)),
  );
}
