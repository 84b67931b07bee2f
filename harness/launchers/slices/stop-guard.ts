// A stopped process cannot notice that bench is gone. So a shell stands by, which continues the
// processes that it was last told of as soon as its input closes, even if bench was killed.
import { spawn } from 'node:child_process';

const SCRIPT = 'while read -r line; do ids=$line; done; [ -z "$ids" ] || kill -s CONT $ids';

export class StopGuard {
  private readonly shell = spawn('/bin/sh', ['-c', SCRIPT], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  private readonly ended = new Promise((resolve) =>
    this.shell.once('exit', resolve).once('error', resolve),
  );
  private line = '';

  constructor() {
    this.shell.stdin.on('error', () => undefined);
  }

  /** Call it before any of them is stopped. */
  watch(ids: readonly number[]): void {
    const line = ids.join(' ');
    if (line !== this.line) this.shell.stdin.write(`${line}\n`);
    this.line = line;
  }

  /** For when nothing is stopped any more. */
  async close(): Promise<void> {
    this.shell.stdin.end('\n');
    await this.ended;
  }
}
