// What `bench compare --json` prints, and comparison.json holds.
import type { Interval, RecordedCheck, RunRecord } from '../record/schema.ts';

/** `expected` is the base's value, and `actual` the head's. */
export interface ComparedCheck extends RecordedCheck {
  point: string;
  /** It stands for a whole point that could not be compared. */
  isLeftOut?: boolean;
  /** Of a program's own performance metric. */
  better?: 'higher' | 'lower';
  label?: string;
  /** Head over base. */
  ratio?: number;
  interval?: Interval | null;
  /** With `inconclusive`: the repeats a side that would settle it. */
  repeatsNeeded?: number;
  /** The stage that grew by the most seconds, and its own ratio: null if the base has no such stage. */
  stage?: {
    name: string;
    ratio: number | null;
    /** False if its growth is within the noise. */
    isSure?: boolean;
  };
  /** A suspect that was measured again has its second result here, and its first as this. */
  firstRatio?: number;
}

export interface Side extends Pick<
  RunRecord,
  'id' | 'suite' | 'commit' | 'dirty' | 'startedAt' | 'machine'
> {
  /** What the user called it. */
  label: string;
}

/** How the trials of one point took turns. */
export interface Turns {
  pairs: number;
  /** Absent: they took whole turns. */
  sliceSeconds?: number;
  whyNotSliced?: string;
}

export interface Comparison {
  format: 1;
  verdict: RunRecord['verdict'];
  /** Whether the two sides took turns in one run. */
  interleaved: boolean;
  /** By point, if they did. */
  turns?: Record<string, Turns>;
  minChange: number;
  base: Side;
  head: Side;
  onlyInBase: string[];
  onlyInHead: string[];
  notes: string[];
  checks: ComparedCheck[];
}
