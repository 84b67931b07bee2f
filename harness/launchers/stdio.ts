// A trial's end of the protocol.
import { createInterface } from 'node:readline';
import { failureOf } from '../../solvers/failures.ts';
import { systemSeconds } from '../../solvers/parallel/system-clock.ts';
import type { LoopEdge } from '../../solvers/solver.ts';
import type { Outcome } from '../model/trial-result.ts';
import { ownDiskFaultMessage } from '../store/system-errors.ts';
import type { Pause } from './slices/pauses.ts';
import { type Message, encode } from './protocol.ts';
import { becomeSupervisor, endSupervisor } from './supervisor.ts';

let onLine: ((line: string) => void) | undefined;

const nextLine = (): Promise<string> => new Promise((resolve) => (onLine = resolve));

/** bench holds the pipe open for as long as it lives, so even if it is killed, no trial outlasts it. */
export function readRequestLine(isLeader = false): Promise<string> {
  becomeSupervisor(isLeader);
  const input = createInterface({ input: process.stdin });
  input.on('close', () => {
    endSupervisor('SIGKILL');
  });
  input.on('line', (line) => onLine?.(line));
  return nextLine();
}

/** Resolves once the message has left this process. */
function send(message: Message<object>): Promise<void> {
  return new Promise((resolve) => {
    process.stdout.write(encode(message), () => {
      resolve();
    });
  });
}

export const tell: (message: Message) => Promise<void> = send;

export async function waitAtEdge(edge: LoopEdge, threads?: number[]): Promise<Pause[]> {
  const [line] = await Promise.all([nextLine(), tell({ edge, time: systemSeconds(), threads })]);
  return JSON.parse(line) as Pause[];
}

/** A full disk is not the trial's failure: stored as one, the point would never be tried again. */
function messageOf(error: unknown): Message {
  const cannotWrite = ownDiskFaultMessage(error, 'the files of a trial');
  return cannotWrite === undefined ? { failure: failureOf(error, 'The trial') } : { cannotWrite };
}

/** Reads the request, tells its outcome, and ends the process. */
export async function serve<Answer extends object = Outcome>(
  perform: (request: never) => Promise<Message<NoInfer<Answer>>>,
): Promise<void> {
  try {
    await send(await perform(JSON.parse(await readRequestLine(true)) as never));
  } catch (error) {
    await tell(messageOf(error));
  }
  process.exit(0);
}
