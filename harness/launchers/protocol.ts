// What bench and a trial's process tell each other: a request on the trial's standard input, and
// messages on its standard output, each as one line of JSON.
import type { LoopEdge } from '../../solvers/solver.ts';
import type { Outcome, Pass } from '../model/trial-result.ts';

/**
 * `cannotWrite` is the message of a WriteError, which ends the whole run. A sliced trial tells each
 * `edge` of its timed part, and waits there for a line that holds its pauses so far. So does a
 * process that runs in windows, at the start of each.
 */
export type Message<Answer = Outcome> =
  | Answer
  | { progress: number }
  | { pass: Pass }
  | { edge: LoopEdge; time: number; threads?: number[] }
  | { cannotWrite: string };

/** Sets messages apart from anything else that is printed. */
const MARK = '@bench ';

export function encode(message: Message<object>): string {
  return `${MARK}${JSON.stringify(message)}\n`;
}

export function decode<Answer = Outcome>(line: string): Message<Answer> | undefined {
  const start = line.indexOf(MARK);
  try {
    return start < 0 ? undefined : (JSON.parse(line.slice(start + MARK.length)) as Message<Answer>);
  } catch {
    // A process that dies while it writes leaves half a line.
    return undefined;
  }
}
