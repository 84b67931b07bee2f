// The last frame of a LAMMPS dump in text.
import { InputError } from '../input-error.ts';
import { parseNumber } from './number.ts';
import { Table } from './table.ts';

const FRAME = 'ITEM: TIMESTEP';

export function parseLammps(path: string, text: string): Table {
  const start = Math.max(0, text.lastIndexOf(FRAME));
  let first = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < start; at = text.indexOf('\n', at + 1)) first++;
  const lines = text.slice(start).split('\n');
  const item = (name: string): number => {
    const index = lines.findIndex((line) => line.startsWith(`ITEM: ${name}`));
    if (index < 0) throw new InputError(`${path}:${first}: the last frame has no ITEM: ${name}.`);
    return index;
  };
  const wordsAt = (index: number): string[] => (lines[index] ?? '').trim().split(/\s+/);

  const [count, header] = [parseNumber(lines[item('NUMBER OF ATOMS') + 1] ?? ''), item('ATOMS')];
  const titles = wordsAt(header).slice(2);
  const rows = lines
    .map((_, index) => ({ line: first + index, cells: index > header ? wordsAt(index) : [] }))
    .filter(({ cells }) => cells.length === titles.length && cells[0] !== '');
  if (rows.length !== count)
    throw new InputError(
      `${path}:${first}: the last frame has ${rows.length} whole atoms, and says that it has ${count}.`,
    );

  // The default style gives coordinates as shares of the box.
  ['x', 'y', 'z'].forEach((axis, n) => {
    const scaled = titles.findIndex((title) => title === `${axis}s` || title === `${axis}su`);
    if (scaled < 0 || titles.includes(axis)) return;
    const box = item('BOX BOUNDS');
    const [low = NaN, high = NaN, tilt] = wordsAt(box + 1 + n).map(parseNumber);
    if (tilt !== undefined)
      throw new InputError(`${path}:${first + box}: the box is tilted. Dump x, y and z unscaled.`);
    titles[scaled] = axis;
    for (const { cells } of rows)
      cells[scaled] = String(low + parseNumber(cells[scaled] ?? '') * (high - low));
  });
  return new Table(path, titles, rows);
}
