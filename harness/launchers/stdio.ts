// A trial's end of the protocol.
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { failureOf } from '../../solvers/failures.ts';
import type { Outcome } from '../model/trial-result.ts';
import { type Message, encode } from './protocol.ts';
import { TRIAL_KEY, killDescendants } from './kill-descendants.ts';

/** bench holds the pipe open for as long as it lives, so even if it is killed, no trial outlasts it. */
export async function readRequestLine(): Promise<string> {
  const input = createInterface({ input: process.stdin });
  input.on('close', () => {
    const mark = { [TRIAL_KEY]: process.env[TRIAL_KEY] ?? 'none' };
    void killDescendants(mark).then(() => process.kill(process.pid, 'SIGKILL'));
  });
  const [line] = (await once(input, 'line')) as [string];
  return line;
}

/** Resolves once the message has left this process. */
export function tell(message: Message): Promise<void> {
  return new Promise((resolve) => {
    process.stdout.write(encode(message), () => {
      resolve();
    });
  });
}

/** Reads the request, tells its outcome, and ends the process. */
export async function serve(perform: (request: never) => Promise<Outcome>): Promise<void> {
  try {
    await tell(await perform(JSON.parse(await readRequestLine()) as never));
  } catch (error) {
    await tell({ failure: failureOf(error, 'The trial') });
  }
  process.exit(0);
}
