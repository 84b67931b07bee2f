// A core is slow for spells of a second or more, and a short trial lies in one or two of them. So short
// loops gain their precision in windows: each point's process stays alive, and they run a few steps in
// turn. A pass through the loop then meets many spells, and no time goes on starting processes.
import { median, sum } from 'simple-statistics';
import { groupBy } from '../../reports/groups.ts';
import { seriesKey } from '../../reports/record/point-key.ts';
import { freeMemoryBytes } from '../machine/cgroup.ts';
import { type Windows, identityOf } from '../model/runner.ts';
import { bestTime } from '../statistics/estimators.ts';
import { furtherTrials, timedPoints } from './further-trials.ts';
import { type PointResults, type RunResults, lacksPasses, timedResults } from './results.ts';
import type { Schedule } from './trials.ts';

const WINDOW_SECONDS = 0.04;
/** A longer loop meets many spells by itself. */
const LONGEST_LOOP_SECONDS = 5;
/**
 * Where a typical time is this far above the best, the machine has slow spells. A few seconds may lie
 * wholly in one, and then look precise, so the windows go on for this long at least.
 */
const NOISY = { gap: 0.05, seconds: 30 };
const MOST_OF_MEMORY = 0.5;

const loopSeconds = ({ results }: PointResults): number => median(results.map((it) => it.seconds));

/** A series takes windows as a whole, or not at all, so that both sides of a speedup are timed alike. */
function pointsForWindows(run: RunResults, schedule: Schedule): PointResults[] {
  const isFit = (entry: PointResults): boolean =>
    entry.point.job.windows !== undefined && loopSeconds(entry) <= LONGEST_LOOP_SECONDS;
  let room = MOST_OF_MEMORY * freeMemoryBytes();
  return groupBy(timedPoints(run, schedule), ({ point }) => seriesKey(identityOf(point))).flatMap(
    (series) => {
      const bytes = sum(series.map((it) => it.results[0]?.peakMemoryBytes ?? 0));
      if (!series.every(isFit) || bytes > room) return [];
      room -= bytes;
      return series;
    },
  );
}

export interface WindowListener {
  /** Before each turn of so many points' windows. */
  windowsTaken(points: number, budgetLeft: number): void;
  windowsEnded(): void;
}

export class WindowTurns {
  private readonly run: RunResults;
  private readonly schedule: Schedule;
  private readonly stop: AbortSignal;
  private readonly live = new Map<PointResults, Windows>();
  private secondsTaken = 0;
  private chosen: PointResults[] | undefined;

  constructor(run: RunResults, schedule: Schedule, stop: AbortSignal) {
    [this.run, this.schedule, this.stop] = [run, schedule, stop];
  }

  /** The points whose windows come next, the widest twice. There are none while a whole trial is needed more. */
  due(): PointResults[] {
    const { run, schedule } = this;
    if (schedule.precision === undefined) return [];
    this.chosen ??= pointsForWindows(run, schedule);
    const fit = this.chosen.filter((it) => !it.failure && !timedResults(it, schedule).isDisturbed);
    const needed = furtherTrials(run, schedule).map(({ point }) =>
      fit.find((entry) => entry.point === point),
    );
    const wide = needed[0] ? needed.flatMap((entry) => entry ?? []) : [];
    const isNoisy = fit.some((it) => (bestTime(timedResults(it, schedule))?.gap ?? 0) > NOISY.gap);
    const isTooSoon = isNoisy && this.secondsTaken < NOISY.seconds;
    // A point that has not yet met a fast spell looks precise, so the narrower half gets its turns too.
    return [
      ...new Set([...wide, ...(isTooSoon ? fit : fit.filter(lacksPasses))]),
      ...wide.slice(0, wide.length / 2),
    ];
  }

  /** Takes turns while any are due. It returns false if the budget ended them. */
  async take(listener: WindowListener, budgetLeft: () => number): Promise<boolean> {
    const mayGoOn = (): boolean => !this.stop.aborted && budgetLeft() > 0;
    let due = this.due();
    while (due.length > 0 && mayGoOn()) {
      listener.windowsTaken(new Set(due).size, budgetLeft());
      if (await this.turn(due, mayGoOn)) due = this.due();
    }
    listener.windowsEnded();
    return due.length === 0 || budgetLeft() > 0;
  }

  async close(): Promise<void> {
    await Promise.all([...this.live.values()].map((windows) => windows.close()));
  }

  /** Gives each one window, and says whether any ended a pass or failed. */
  private async turn(entries: readonly PointResults[], mayGoOn: () => boolean): Promise<boolean> {
    let hasNews = false;
    for (const entry of entries) {
      if (!mayGoOn()) break;
      const start = performance.now();
      const got = await this.windowsOf(entry)?.next();
      this.secondsTaken += (performance.now() - start) / 1000;
      if (got && 'failure' in got) entry.failure = got.failure;
      else if (got?.pass) (entry.passes ??= []).push(got.pass);
      else continue;
      hasNews = true;
    }
    return hasNews;
  }

  private windowsOf(entry: PointResults): Windows | undefined {
    const steps = entry.results[0]?.counts.steps ?? 1;
    const length = Math.min(steps, Math.ceil((steps * WINDOW_SECONDS) / loopSeconds(entry)));
    const windows = this.live.get(entry) ?? entry.point.job.windows?.(length, this.stop);
    if (windows) this.live.set(entry, windows);
    return windows;
  }
}
