// What bench and a trial's process tell each other: a job on the trial's standard input, and
// messages on its standard output, each as one line of JSON.
import type { Failure } from '../../solvers/failures.ts';
import type { ModelCounts, Kernel, RunReport, Task, WorkerReport } from '../../solvers/solver.ts';
import type { MeasureName } from '../measures/index.ts';
import type { Curve, Picture } from '../measures/measure.ts';
import type { External } from '../runners/program/placeholders.ts';
import type { Host } from '../machine/cpu-affinity.ts';

export interface Job {
  kind: 'solve' | 'kernels' | 'snapshots';
  task: Task;
  measure: MeasureName | undefined;
  pictures: boolean;
  host: Host;
  /** Its own, absolute, and made only if it has something to write. */
  folder: string;
  /** For a program of the user's own. */
  external?: External;
}

/** One timed run of one point. A count that a user's program does not tell is 0. */
export interface Sample extends RunReport {
  particles: number;
  initial: ModelCounts;
  workers: WorkerReport[];
  /** The time loop. */
  seconds: number;
  /** All else that the solver took: starting workers, making particles and warming up. */
  setupSeconds: number;
  peakMemoryBytes: number;
  /** Under MPI: whether some ranks had to share a core. */
  oversubscribed?: boolean;
  physics: Record<string, number | null>;
  norms: Record<string, number | null>;
  pictures: Picture[];
  curves: Curve[];
}

export interface KernelSamples {
  bandwidthBytesPerSecond: number;
  flopsPerSecond: number;
  kernels: (Omit<Kernel, 'prepare' | 'run'> & { seconds: number[] })[];
}

export type Outcome =
  { sample: Sample } | { kernels: KernelSamples } | { snapshots: number } | { failure: Failure };
export type Message = Outcome | { progress: number };

/** Sets messages apart from anything else that is printed. */
const MARK = '@bench ';

export function encode(message: Message): string {
  return `${MARK}${JSON.stringify(message)}\n`;
}

export function decode(line: string): Message | undefined {
  const start = line.indexOf(MARK);
  try {
    return start < 0 ? undefined : (JSON.parse(line.slice(start + MARK.length)) as Message);
  } catch {
    // A process that dies while it writes leaves half a line.
    return undefined;
  }
}
