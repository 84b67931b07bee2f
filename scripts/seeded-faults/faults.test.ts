import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FAULTS, HARMLESS, applied, editsOf } from './faults.js';
import { PROGRAM_FAULTS, PROGRAM_HARMLESS } from './program-faults.js';
import { PROGRAM } from './seeded-program.js';

test.each([...FAULTS, ...HARMLESS])('"$name" still applies to the source', (change) => {
  for (const edit of editsOf(change)) {
    const source = readFileSync(edit.file, 'utf8');
    expect(applied(source, edit)).not.toBe(source);
  }
});

test.each([...PROGRAM_FAULTS, ...PROGRAM_HARMLESS])(
  '"$name" still applies to the stand-in',
  (change) => {
    const source = readFileSync(PROGRAM, 'utf8');
    expect(applied(source, change)).not.toBe(source);
  },
);
