import { execa } from 'execa';
import { InputError } from '../../input/input-error.ts';
import { WriteError } from '../../store/write-error.ts';

export interface Commit {
  hash: string;
  subject: string;
}

/** What git prints. Throws an InputError with git's own message. */
export async function git(...args: string[]): Promise<string> {
  const result = await execa('git', args, { reject: false, stdin: 'ignore' });
  if (result.code === 'ENOENT') throw new InputError('This needs git, which is not on the path.');
  if (result.failed && /No space left on device|Disk quota exceeded/.test(result.stderr))
    throw new WriteError(`Cannot write the files of git: the disk is full.\n${result.stderr}`);
  if (result.failed) throw new InputError(`git: ${result.stderr.replace(/^fatal: /, '')}`);
  return result.stdout;
}

export async function commitNamed(name: string): Promise<Commit> {
  await git('rev-parse', '--git-dir');
  const hash = await git('rev-parse', '--verify', '--end-of-options', `${name}^{commit}`).catch(
    () => {
      throw new InputError(
        `${JSON.stringify(name)} is no commit of this repository. In a shallow clone, fetch it first.`,
      );
    },
  );
  return { hash, subject: await git('log', '-1', '--no-show-signature', '--format=%s', hash) };
}

/** Whether `later` contains `earlier`. False if git does not know either. */
export function contains(later: string, earlier: string): Promise<boolean> {
  return git('merge-base', '--is-ancestor', '--end-of-options', earlier, later).then(
    () => true,
    () => false,
  );
}
