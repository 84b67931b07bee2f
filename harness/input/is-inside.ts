import { isAbsolute, relative } from 'node:path';

/** Whether a path is that folder, or lies within it. */
export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !way.startsWith('..') && !isAbsolute(way);
}
