// When slices would give a wrong ratio. Each reason is in words that follow "since".
import { existsSync } from 'node:fs';
import { median } from 'simple-statistics';
import { bytes, percent, withUnit } from '../../../reports/format.ts';
import { waitingShare } from '../../launchers/slices/waiting.ts';
import { freeMemoryBytes } from '../../machine/cgroup.ts';
import type { SidePlan, Timing } from './side-protocol.ts';
import type { Both, SlicedEnd } from './sliced-pair.ts';

const FEWEST_SLICES = 20;
const MOST_OF_MEMORY = 0.8;
/** Of its turns. What is hidden below this is added back, where bench has taken the time itself. */
const MOST_WAITING = 0.03;
const BUSY_UNDER_MPI = { ofAll: 0.4, ofLoop: 0.8 };
/** A program that wants this much of a core more than another uses one more. */
const PART_OF_A_CORE = 0.5;
/** A turn of this share of the trial means that the turns were held up, as by Ctrl-Z. */
const LONGEST_TURN = 0.25;

/** Whole turns disagree with the slices if their ratio is higher by this factor. */
const DISAGREEMENT = 1.1;

const REMOTE = 'it may run on other hosts, which signals do not reach';

export type JobFacts = NonNullable<SidePlan['jobs']>[string];

/** How many cores a trial kept busy, where it is a program's. */
function coresWanted({ process }: Timing): number | undefined {
  return process?.readySeconds === undefined ? undefined : process.readySeconds / process.seconds;
}

/** Undefined where binding could harm: MPI binds ranks itself, and a program may use more than it says. */
export function coresToBind(whole: Both<Timing>, { workers }: JobFacts): number | undefined {
  const usesMore = whole.some((it) => (coresWanted(it) ?? 0) > workers + PART_OF_A_CORE / 2);
  return usesMore ? undefined : workers;
}

/** From the plans alone. */
export function obstacleOfJobs(jobs: Both<JobFacts | undefined>): string | undefined {
  return [
    !existsSync('/proc/self/task') && 'this system lacks the signals or the /proc that slices need',
    jobs.includes(undefined) && 'a side is a bench from before there were slices',
    jobs.some((job) => job?.isRemote) && REMOTE,
    jobs.some((job) => job?.oversubscribed) && 'it is oversubscribed',
  ].find((words) => typeof words === 'string');
}

/** From a whole turn of each side. */
export function obstacleOfWholeTurns(
  whole: Both<Timing>,
  slice: number,
  freeBytes = freeMemoryBytes(),
): string | undefined {
  const shortest = Math.min(
    ...whole.flatMap((it) => [it.seconds, it.process?.seconds ?? Infinity]),
  );
  const needed = whole.reduce((sum, { peakMemoryBytes = 0 }) => sum + peakMemoryBytes, 0);
  const [fewer = NaN, more = NaN] = whole.map((it) => coresWanted(it) ?? NaN).sort((a, b) => a - b);
  return [
    shortest < FEWEST_SLICES * slice &&
      `it runs for less than ${FEWEST_SLICES} slices of ${withUnit(slice, 's', slice, 2)}`,
    needed > MOST_OF_MEMORY * freeBytes &&
      `both sides together need ${bytes(needed)} of memory, and ${bytes(freeBytes)} is free`,
    more - fewer > PART_OF_A_CORE &&
      more > 1.5 * Math.max(1, fewer) &&
      'the two sides keep different numbers of cores busy',
  ].find((words) => typeof words === 'string');
}

/** A program that spins until a time has passed looks busy, but half of that time passes in its pauses. */
export function slicesShowLess(
  whole: readonly Both<Timing>[],
  sliced: readonly Both<Timing>[],
): boolean {
  const ratioOf = ([base, head]: Both<Timing>): number => head.seconds / base.seconds;
  if (sliced.length < 2) return false;
  const limit = DISAGREEMENT * median(sliced.map(ratioOf));
  return whole.every((pair) => ratioOf(pair) > limit);
}

/** About 2 for a clock that runs on while its program is stopped, and 1 for any other. */
function clockStretch(whole: Timing, sliced: Timing): number {
  const share = ({ seconds, process }: Timing): number =>
    process?.hasOwnClock ? seconds / process.seconds : 1;
  return share(sliced) / share(whole);
}

/** MPI itself sleeps while it starts and ends, so only a stretch as long as the time loop must be busy. */
function waitingOf(
  { seen, turns }: NonNullable<SlicedEnd['log']>,
  { seconds, process }: Timing,
): number {
  if (!process || !seen.has('mpi')) return waitingShare(turns);
  const loop = process.hasOwnClock ? seconds / process.seconds : 0;
  return waitingShare(
    turns,
    Math.min(1, Math.max(BUSY_UNDER_MPI.ofAll, BUSY_UNDER_MPI.ofLoop * loop)),
  );
}

/** From a pair of sliced trials. One that `mayPass` can be chance, and is worth another try. */
export function obstacleOfSlices(
  whole: Both<Timing>,
  [base, head]: Both<SlicedEnd>,
): { reason: string; mayPass?: boolean } | undefined {
  if (!(base.timing && base.log && head.timing && head.log)) {
    const [cause = 'It was stopped.'] =
      (base.reason ?? head.reason)?.split(/\n| The end of /) ?? [];
    return { reason: `a trial failed while both sides were running (${cause.replace(/\.$/, '')})` };
  }
  const logs = [base.log, head.log];
  if (logs.some(({ seen }) => seen.has('remote'))) return { reason: REMOTE };
  if (logs.some(({ seen }) => seen.has('gpu')))
    return { reason: 'it uses a GPU, which works on while the program is stopped' };
  const waiting = Math.max(waitingOf(base.log, whole[0]), waitingOf(head.log, whole[1]));
  if (waiting > MOST_WAITING)
    return {
      reason: `it sleeps or waits for a disk, as seen in ${percent(waiting)} of its slices`,
      mayPass: waiting < 3 * MOST_WAITING,
    };
  const stretch = clockStretch(whole[1], head.timing) / clockStretch(whole[0], base.timing);
  if (Math.abs(Math.log(stretch)) > Math.LN2 / 2)
    return { reason: 'the two sides seem to time themselves by different clocks', mayPass: true };
  const length = Math.min(...whole.map((it) => it.process?.seconds ?? it.seconds));
  return logs.some(({ turns }) =>
    turns.some(({ start, end }) => end - start > LONGEST_TURN * length),
  )
    ? { reason: 'the slices could not be kept short on this machine', mayPass: true }
    : undefined;
}
