// Shows that bench catches faults in a user's program from outside. Prints a Markdown table.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { catchers } from './catchers.js';
import { PROGRAM_FAULTS, PROGRAM_HARMLESS } from './program-faults.js';
import { pinProgram, runProgramWith } from './seeded-program.js';

const cwd = mkdtempSync(join(tmpdir(), 'bench-fault-'));
try {
  await pinProgram(cwd);
  console.log('| Change | Exit | Caught by |\n| --- | --: | --- |');
  for (const change of [...PROGRAM_FAULTS, ...PROGRAM_HARMLESS]) {
    const { exitCode, record } = await runProgramWith(cwd, change);
    const asItShould = PROGRAM_HARMLESS.includes(change)
      ? exitCode === 0
      : record.verdict === 'fail';
    const caught = catchers(record, ({ metric }) => metric ?? 'its file is refused', 'checks');
    console.log(`| ${change.name} | ${exitCode} | ${caught}${asItShould ? '' : ': WRONG'} |`);
    if (!asItShould) process.exitCode = 1;
  }
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
