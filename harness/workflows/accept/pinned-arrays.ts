// The whole particles and curves of a pin, in files beside its YAML.
import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Pin } from '../../checks/pins.ts';
import { shortDigest } from '../../model/workload.ts';

const PARTS = { fields: 'particles', timeCurves: 'curves' } as const;

/**
 * The pin as its YAML file has it, and the files to write beside that. A file is named by its content,
 * so that the old pin stays whole until the new one is written.
 */
export function asStored(
  pin: Pin,
  yamlPath: string,
): { pin: Pin; files: { path: string; content: Buffer }[] } {
  const files: { path: string; content: Buffer }[] = [];
  const stored = <Part extends keyof typeof PARTS>(part: Part): Pin[Part] => {
    const own = pin[part];
    if (own?.file === undefined) return own;
    const content = readFileSync(own.file);
    const file = `${basename(yamlPath, '.yaml').slice(0, 200)}.${PARTS[part]}-${shortDigest(content).slice(-12)}.bin`;
    files.push({ path: join(dirname(yamlPath), file), content });
    return { ...own, file };
  };
  return { pin: { ...pin, fields: stored('fields'), timeCurves: stored('timeCurves') }, files };
}

/** The files that the old pins have, and the new ones have not. */
export function unusedFiles(old: readonly Pin[], pins: readonly Pin[], yamlPath: string): string[] {
  const filesOf = (list: readonly Pin[]): string[] =>
    list.flatMap(({ fields, timeCurves }) => [fields?.file ?? [], timeCurves?.file ?? []].flat());
  return filesOf(old)
    .filter(
      (file) => !filesOf(pins).includes(file) && file === basename(file) && file.endsWith('.bin'),
    )
    .map((file) => join(dirname(yamlPath), file));
}
