import { expect, test } from 'vitest';
import { bench } from '../../testing/cli.ts';
import { scratch } from '../../testing/files.ts';
import { nightsOf, store } from '../../testing/stored-runs.ts';

const passed = {
  ...{ case: 'bar', size: 'small', solver: 's0', workers: 1, kind: 'exact', source: 'A book' },
  ...{ metric: 'length', verdict: 'pass', expected: 1, actual: 1 },
};

test.each([
  ['nothing checked', [1], '--check', 1],
  ['nothing checked, where no check is asked for', [1], '--json', 0],
  ['a first night with its own checks', [{ checks: [passed] }], '--check', 0],
  ['an unconfirmed jump', [1, 10], '--check', 0],
  ['an unconfirmed jump, strictly', [1, 10], '--check --strict', 1],
  ['a pass, strictly', [1, 1], '--check --strict', 0],
])('the exit code of %s', async (_, entries, flags, code) => {
  const cwd = store(scratch(), nightsOf(entries));
  expect((await bench(cwd, `history --out . ${flags}`)).exitCode).toBe(code);
});
