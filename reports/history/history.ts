// What `bench history --json` prints, and the dashboard shows.
import type { Measured } from '../performance.ts';
import type { Machine, RunRecord } from '../record/schema.ts';

export interface Run extends Pick<
  RunRecord,
  'id' | 'suite' | 'startedAt' | 'commit' | 'dirty' | 'verdict' | 'trialsLeft'
> {
  machine: string;
  /** From the store, with forward slashes. Null if the run has no report. */
  report: string | null;
}

/** One metric of one point on one machine, over time. */
export interface Trend extends Measured {
  machine: string;
  point: string;
  /** Positions in the history's `runs`. The other lists have an entry for each. */
  runs: number[];
  values: number[];
  /** The ends of each value's interval, or the value where it has none. Absent if none has one. */
  low?: number[];
  high?: number[];
}

export type RunMark = Pick<Run, 'id' | 'startedAt' | 'commit'>;

export interface Change extends Measured {
  /**
   * `step`: a new level that has held for two runs or more. `jump`: the latest run alone.
   * `creep`: a drift from the reference that no step explains. `physics`: any metric of it.
   * `failure`: the point no longer finishes, and `metric` is its status.
   */
  kind: 'step' | 'jump' | 'creep' | 'physics' | 'failure';
  machine: string;
  point: string;
  before: number | null;
  after: number | null;
  /** After over before; for creep, net of steps. */
  ratio?: number;
  /** The last run before the change, and the first with it. */
  from: RunMark;
  to: RunMark;
  /** Only `open` is a regression. */
  state: 'open' | 'unconfirmed' | 'acknowledged' | 'machine' | 'undone' | 'better';
  /** Of the acknowledgement. */
  reason?: string;
}

export interface History {
  format: 1;
  /** `inconclusive` while no trend has two runs. */
  verdict: RunRecord['verdict'];
  minChange: number;
  /** Open ones first, and then the latest. */
  changes: Change[];
  /** Files that could not be read, and are left where they are. */
  unreadable: { path: string; reason: string }[];
  machines: Pick<Machine, 'id' | 'cpu' | 'usableCores'>[];
  /** Oldest first. */
  runs: Run[];
  trends: Trend[];
}
