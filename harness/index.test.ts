import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packaged } from './input/catalogue.ts';
import { scratch } from './testing/files.ts';

test('the library registers a solver, runs it and compares the records', async () => {
  const script = `
    import { InputError, compare, readRecord, registerSolver, render, runSuite } from 'particle-bench';
    const out = process.argv[1];
    const timed = (seconds) => {
      registerSolver({ name: 'mine', command: ['echo', seconds], read: { seconds: { pattern: '(.+)' } } });
      return runSuite({ cases: ['taylor-bar'], solvers: ['mine'], repeats: 4, out });
    };
    const [base, head] = [await timed(1), await timed(2)];
    const refusal = await runSuite({ suite: 'none' }).catch((error) => error instanceof InputError);
    console.log(compare(base, head).verdict, readRecord(out).id === head.id, refusal, (await render(head, 'csv')).includes('mine'));`;
  const { stdout, stderr } = await execa(
    process.execPath,
    ['--input-type=module', '-e', script, scratch()],
    { cwd: packaged('.') },
  );
  expect([stdout, stderr]).toEqual(['fail true true true', '']);
});
