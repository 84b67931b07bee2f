// Shows that `bench verify` catches faults: applies each to a scratch copy, builds it and runs the
// gate. Prints a Markdown table. Words on the command line pick the faults whose names hold them.
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { parse, stringify } from 'yaml';
import { catchers } from './catchers.js';
import { FAULTS, HARMLESS, applied, editsOf } from './faults.js';

const project = fileURLToPath(new URL('../..', import.meta.url));
const FOLDERS = ['harness', 'solvers', 'suites', 'baselines', 'reports', 'scripts'];
const FILES = ['package.json', 'package-lock.json', 'tsconfig.json'];

/** A fault in one method's folder cannot show in the others' studies, so those are not waited for. */
async function dropUnreachable(cwd, change) {
  const { SOLVERS } = await import('../../dist/solvers/index.js');
  const within = ({ method }) =>
    editsOf(change).every(({ file }) => file.startsWith(`solvers/${method}/`));
  const reached = SOLVERS.filter(within).map(({ name }) => name);
  if (reached.length === 0 || HARMLESS.includes(change)) return;
  const path = join(cwd, 'suites/verification.yaml');
  const suite = parse(readFileSync(path, 'utf8'));
  const studies = suite.studies.filter(({ solvers = reached }) =>
    solvers.some((words) => reached.includes(words.split(':')[0])),
  );
  writeFileSync(path, stringify({ ...suite, studies }));
}

async function verifyWith(change) {
  const cwd = mkdtempSync(join(tmpdir(), 'bench-fault-'));
  try {
    for (const name of [...FOLDERS, ...FILES])
      cpSync(join(project, name), join(cwd, name), { recursive: true });
    symlinkSync(join(project, 'node_modules'), join(cwd, 'node_modules'));
    for (const edit of editsOf(change)) {
      const path = join(cwd, edit.file);
      writeFileSync(path, applied(readFileSync(path, 'utf8'), edit));
    }
    await dropUnreachable(cwd, change);
    await execa(process.execPath, ['scripts/prepare.js'], { cwd });
    const args = ['dist/harness/bench.js', 'verify', '--json', '--timeout', '300'];
    const { exitCode, stdout } = await execa(process.execPath, args, { cwd, reject: false });
    return { exitCode, record: JSON.parse(stdout) };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

const nameOf = (failure) => (failure.kind === 'invariant' ? failure.metric : failure.case);

const words = process.argv.slice(2).map((word) => word.toLowerCase());
const chosen = [...FAULTS, ...HARMLESS].filter(({ name }) =>
  words.every((word) => name.toLowerCase().includes(word)),
);
if (chosen.length === 0) throw new Error(`No fault is named with ${words.join(' ')}.`);

await execa(process.execPath, ['scripts/prepare.js'], { cwd: project });
console.log('| Change | Exit | Caught by |\n| --- | --: | --- |');
for (const change of chosen) {
  const { exitCode, record } = await verifyWith(change);
  const asItShould = HARMLESS.includes(change) ? exitCode === 0 : record.verdict === 'fail';
  console.log(
    `| ${change.name} | ${exitCode} | ${catchers(record, nameOf, 'cases')}${asItShould ? '' : ': WRONG'} |`,
  );
  if (!asItShould) process.exitCode = 1;
}
