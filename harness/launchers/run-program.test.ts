import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../testing/files.ts';
import { runProgram } from './run-program.ts';

async function logOf(script) {
  const cwd = scratch();
  const log = join(cwd, 'output.log');
  const { problem } = await runProgram({ command: ['sh', '-c', script], cwd, log });
  expect(problem).toBeUndefined();
  return readFileSync(log, 'utf8');
}

describe.runIf(process.platform === 'linux')('a program’s log', () => {
  test('keeps all lines in order, however the program opens its streams', async () => {
    const script =
      'echo 1; echo 2 >/dev/stderr; echo 3 >&2; echo 4 >/dev/stdout; echo 5 | tee /dev/fd/2';
    expect(await logOf(script)).toBe('1\n2\n3\n4\n5\n5\n');
  });

  test('holds the whole of more than a pipe takes', async () => {
    const lines = Array.from({ length: 200_000 }, (_, n) => `${n + 1}\n`);
    expect((await logOf('seq 200000')) === lines.join('')).toBe(true);
  });
});
