// The stand-in program in a project of its own: pinned while it is right, and then run with a change.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { applied } from './faults.js';
import { referenceFiles } from './membrane/exact.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const PROGRAM = here('membrane/membrane.js');
const BENCH = here('../../dist/harness/bench.js');
const RUN = [BENCH, 'run', '--solver', 'membrane.yaml', '--workers', '1,2', '--repeats', '2'];

/** Throws unless the program passes as it is. */
export async function pinProgram(cwd) {
  cpSync(here('membrane'), cwd, { recursive: true });
  const files = { ...referenceFiles(), 'package.json': '{ "type": "module" }\n' };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  await execa(process.execPath, [...RUN, '--strict'], { cwd });
  await execa(process.execPath, [BENCH, 'baseline', 'accept', 'bench-results'], { cwd });
}

export async function runProgramWith(cwd, change) {
  const source = readFileSync(PROGRAM, 'utf8');
  writeFileSync(join(cwd, 'membrane.js'), applied(source, { ...change, file: PROGRAM }));
  const { exitCode, stdout } = await execa(process.execPath, [...RUN, '--strict', '--json'], {
    cwd,
    reject: false,
  });
  return { exitCode, record: JSON.parse(stdout) };
}
