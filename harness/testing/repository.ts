// A scratch git repository.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execaSync } from 'execa';
import { scratch } from './files.ts';

export function repository() {
  const cwd = scratch();
  const settings = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@invalid',
    '-c',
    'commit.gpgsign=false',
  ];
  const git = (...args) => execaSync('git', [...settings, ...args], { cwd }).stdout;
  git('init', '--initial-branch=main');
  /** Returns the commit's hash. */
  function commit(subject, files = {}) {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(cwd, name)), { recursive: true });
      writeFileSync(join(cwd, name), text, { mode: 0o755 });
    }
    git('add', '--all');
    git('commit', '--allow-empty', '--message', subject);
    return git('rev-parse', 'HEAD');
  }
  return { cwd, git, commit };
}
