// Some of the faults, with what their failures must say. `npm run faults:program` runs them all.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { render } from '../../reports/index.ts';
import { PROGRAM_FAULTS, PROGRAM_HARMLESS } from './program-faults.js';
import { pinProgram, runProgramWith } from './seeded-program.js';

const cwd = mkdtempSync(join(tmpdir(), 'bench-fault-'));
beforeAll(() => pinProgram(cwd), 120_000);
afterAll(() => rmSync(cwd, { recursive: true, force: true }));

async function runWith(start) {
  const change = [...PROGRAM_FAULTS, ...PROGRAM_HARMLESS].find(({ name }) =>
    name.startsWith(start),
  );
  const { exitCode, record } = await runProgramWith(cwd, change);
  return { exitCode, record, failed: record.checks.filter(({ verdict }) => verdict === 'fail') };
}

test('a wrong interior is placed in its patch, and drawn', async () => {
  const { exitCode, record, failed } = await runWith('Stiffness');
  const { where, departure } = failed.find(({ metric }) => metric === 'velocity');
  expect(exitCode).toBe(1);
  expect(Math.hypot(where.position[0] - 0.7, where.position[1] - 0.3)).toBeLessThan(0.15);
  expect(departure.time).toBeLessThan(0.05);
  expect(await render(record, 'html')).toMatch(/difference in (velocity|position)/i);
});

test('a halo that is stale once fails against one worker, from that step on', async () => {
  const { failed } = await runWith('Halo stale at one');
  const curve = failed.find(({ kind, of }) => kind === 'equivalence' && of === 'curve');
  expect(curve).toMatchObject({ workers: 2, departure: { time: 120 * 0.002 } });
  expect(failed.filter(({ workers }) => workers === 1)).toEqual([]);
});

test('one wrong particle is named by its id', async () => {
  const { failed } = await runWith('One velocity off');
  expect(failed.find(({ metric }) => metric === 'velocity').where.id).toBe(701);
});

test('particles that ranks did not write are counted, and earn no speedup', async () => {
  const { record, failed } = await runWith('Only the first rank');
  expect(failed.find(({ kind }) => kind === 'invariant')).toMatchObject({ actual: 17 * 33 });
  expect(record.points[1].speedup ?? null).toBeNull();
});

test.each(['Rows in another order', 'Energy printed'])('"%s" passes', async (start) => {
  expect(await runWith(start)).toMatchObject({ exitCode: 0, failed: [] });
});
