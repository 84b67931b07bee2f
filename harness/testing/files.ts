import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packaged } from '../input/catalogue.ts';

/** A folder with these files in it, removed when the test ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function scratchFile(name, content) {
  return join(scratch({ [name]: content }), name);
}

/** The built-in Taylor bar without its comments and its `as`, and with `from` replaced by `to`. */
export function barText(from = '', to = '') {
  const text = readFileSync(packaged('suites/cases/taylor-bar.yaml'), 'utf8').replace(
    /^ *(#|as:).*\n/gm,
    '',
  );
  if (!text.includes(from)) throw new Error(`The case has no ${from}.`);
  return text.replace(from, to);
}
