import {
  chmodSync,
  linkSync,
  lstatSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch } from '../testing/files.ts';
import { writeWhole } from './files.ts';
import { writableCopies } from './output-flags.ts';
import { isAbandoned, makeOwnedFolder } from './owned-folder.ts';

describe.runIf(process.platform === 'linux')('writing a file', () => {
  test('keeps its mode and the links to it, and leaves no draft', () => {
    const cwd = scratch({ old: 'old' });
    chmodSync(join(cwd, 'old'), 0o640);
    for (const name of ['old', 'new']) {
      symlinkSync(name, join(cwd, `to-${name}`));
      writeWhole(join(cwd, `to-${name}`), 'text');
      expect(lstatSync(join(cwd, `to-${name}`)).isSymbolicLink()).toBe(true);
      expect(readFileSync(join(cwd, name), 'utf8')).toBe('text');
    }
    expect(statSync(join(cwd, 'old')).mode & 0o777).toBe(0o640);
    expect(readdirSync(cwd).sort()).toEqual(['new', 'old', 'to-new', 'to-old']);
  });

  test('names a full device', () => {
    expect(() => writeWhole('/dev/full', 'text')).toThrow(
      'Cannot write /dev/full: the disk is full.',
    );
  });

  test('a folder is abandoned once its process id belongs to another process', () => {
    const cwd = scratch();
    makeOwnedFolder(cwd);
    const [name] = readdirSync(cwd);
    const [host, id, started, rest] = name.split('-');
    expect(isAbandoned(name)).toBe(false);
    expect(isAbandoned([host, id, started - 1, rest].join('-'))).toBe(true);
    expect(isAbandoned(['00000000', id, started - 1, rest].join('-'))).toBe(false);
  });
});

describe.runIf(process.platform === 'linux')('an output flag', () => {
  function claim(flags) {
    const cwd = scratch({
      'suite.yaml': 'studies: [{ case: bar.yaml, solvers: ["mine/s.yaml:n=2"] }]',
      'bar.yaml': 'description: See old.md\nbodies: [{ file: body.csv }]',
      'mine/s.yaml': `command: [sh, -c, 'sh "{dir}/go.sh" in.{n}']\nfiles: [data]\ntemplates: { deck: deck.in }`,
      ...{ 'mine/go.sh': '', 'mine/in.2': '', 'mine/data/mesh': '', 'mine/deck.in': '' },
      ...{ 'body.csv': '', 'pin.yaml': '', 'old.md': '', 'kept.json': '{"format":1}' },
    });
    symlinkSync('body.csv', join(cwd, 'soft'));
    linkSync(join(cwd, 'body.csv'), join(cwd, 'hard'));
    symlinkSync('.', join(cwd, 'here'));
    const placed = Object.entries(flags).map(([key, it]) => [
      key,
      /^\w/.test(it) && it !== true ? join(cwd, it) : it,
    ]);
    const inputs = { suite: join(cwd, 'suite.yaml') };
    return writableCopies(Object.fromEntries(placed), ['junit', 'markdown'], { inputs });
  }

  test.each([
    ...['suite.yaml', 'bar.yaml', 'body.csv', 'soft', 'hard', 'here/body.csv'],
    ...['mine/s.yaml', 'mine/go.sh', 'mine/in.2', 'mine/data/mesh', 'mine/deck.in'],
  ])('cannot replace the input %s', (junit) => {
    expect(() => claim({ junit })).toThrow('is an input of the run, which would be lost');
  });

  test.each([
    [{ junit: 'kept.json' }, /is a record of bench/],
    [{ junit: 'pin.yaml' }, /is a YAML file/],
    [{ junit: 'new', markdown: 'here/new' }, /would both write to .*new/],
    [{ junit: '-', markdown: '/dev/stdout' }, /would both write to standard output/],
    [{ json: true, markdown: '-' }, /--markdown - and --json would both write/],
    [{ junit: '' }, /--junit needs a file/],
  ])('%j is refused', (flags, message) => {
    expect(() => claim(flags)).toThrow(message);
  });

  test.each([
    { junit: '-', markdown: 'old.md' },
    { junit: '/dev/null', markdown: '/dev/null' },
  ])('%j is allowed', (flags) => {
    expect(claim(flags)).toHaveLength(2);
  });
});
