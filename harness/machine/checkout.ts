import { execa } from 'execa';

export interface Checkout {
  commit: string | null;
  committedAt: string | null;
  dirty: boolean | null;
}

async function git(...args: string[]): Promise<string | null> {
  const { failed, stdout } = await execa('git', ['--no-optional-locks', ...args], {
    reject: false,
    timeout: 20_000,
  });
  return failed ? null : stdout;
}

/** The commit of the working folder; null outside git, or without it. */
export async function describeCheckout(): Promise<Checkout> {
  const commit = await git('rev-parse', '--verify', 'HEAD');
  const changes =
    commit === null ? null : await git('status', '--porcelain', '--untracked-files=no');
  const committedAt =
    commit === null
      ? null
      : await git('log', '-1', '--no-show-signature', '--format=%cI', commit, '--');
  return { commit, committedAt, dirty: changes === null ? null : changes !== '' };
}
