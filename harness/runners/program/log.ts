import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { tailOf } from '../../launchers/run-program.ts';

export const LOG_FILE = 'output.log';

/** Why a program's trial failed, followed by the end of what it printed. */
export function withLog(reason: string, folder: string): string {
  const log = join(folder, LOG_FILE);
  if (!existsSync(log)) return reason;
  const [tail, near] = [tailOf(log), relative('.', log)];
  const path = near.startsWith('..') ? log : near;
  return tail === ''
    ? `${reason} ${path} is empty.`
    : `${reason} The end of ${path}:\n${tail.replace(/^/gm, '    ')}`;
}
