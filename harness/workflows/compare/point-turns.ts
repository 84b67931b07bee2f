// The pairs of trials of one point. It starts with a whole turn of each side, which shows whether slices
// can be sound. It then goes on in slices, for as long as they are.
import type { Turns } from '../../../reports/comparison/comparison.ts';
import { hiddenSeconds } from '../../launchers/slices/waiting.ts';
import { retriesFor, wasDisturbed } from '../../schedule/disturbance.ts';
import type { Counted, Timing } from './side-protocol.ts';
import type { Side } from './side.ts';
import { type Both, type SlicedEnd, slicedPair } from './sliced-pair.ts';
import { slicedTimes } from './sliced-times.ts';
import {
  type JobFacts,
  coresToBind,
  obstacleOfJobs,
  obstacleOfSlices,
  obstacleOfWholeTurns,
  slicesShowLess,
} from './slicing-obstacles.ts';

/** One sliced pair may be spoilt by chance, and one more for each this many that were sound. */
const SOUND_PAIRS_FOR_A_RETRY = 3;
/** One whole turn often disagrees with the slices by chance, but this many in a row hardly ever do. */
const WHOLE_TURNS_TO_OVERRULE = 4;

/** Waiting that passed in the other's turn is part of the time, where bench has taken that. */
function withHiddenTime({ log }: SlicedEnd, timing: Timing): Timing {
  const hidden = timing.process?.hasOwnClock === false ? hiddenSeconds(log?.turns ?? []) : 0;
  return { ...timing, seconds: timing.seconds + hidden };
}

export class PointTurns {
  readonly point: string;
  isBroken = false;
  /** Some sliced pair could not be bound to the same cores. */
  wasUnbound = false;
  private readonly sides: Both<Side>;
  private readonly job: JobFacts | undefined;
  /** Undefined once it takes whole turns. */
  private slice: number | undefined;
  private obstacle: string | undefined;
  private wholeTurns = 0;
  private readonly whole: Both<Timing>[] = [];
  private readonly sliced: Both<Timing>[] = [];
  private spoilt = 0;

  constructor(sides: Both<Side>, point: string, slice: number | undefined) {
    [this.sides, this.point, this.slice] = [sides, point, slice];
    const [base, head] = sides.map(({ plan }) => plan.jobs?.[point]);
    this.job = base && head;
    this.giveUpSlices(obstacleOfJobs([base, head]));
  }

  /** It has had its whole turn, and will go on in slices. */
  get isStarting(): boolean {
    return this.slice !== undefined && this.sliced.length === 0;
  }

  get isSliced(): boolean {
    return this.slice !== undefined && this.sliced.length > 0;
  }

  /** How many pairs are fit to be judged. */
  get pairs(): number {
    if (this.slice !== undefined) return this.sliced.length;
    return this.job ? this.undisturbed.length : this.wholeTurns;
  }

  get turns(): Turns {
    const { isSliced, slice, obstacle } = this;
    const pairs = this.pairs || this.wholeTurns;
    return isSliced ? { pairs, sliceSeconds: slice } : { pairs, whyNotSliced: obstacle };
  }

  /** Whether it still lacks some of so many pairs, and may get them. */
  lacks(pairs: number): boolean {
    const retries = this.slice === undefined ? this.wholeTurns - this.pairs : 0;
    const mayRetry = this.wholeTurns < pairs || retries <= retriesFor(pairs);
    return !this.isBroken && ((this.pairs < pairs && mayRetry) || this.isInDoubt);
  }

  /** Which side goes first alternates, since the first has a small advantage. */
  async takePair(): Promise<void> {
    const [first] = this.whole;
    if (this.slice !== undefined && first && this.job && !this.isInDoubt)
      return this.takeSlicedPair(first, this.slice, this.job);
    const timings: (Timing | undefined)[] = [];
    for (const side of this.wholeTurns++ % 2 === 0 ? ([0, 1] as const) : ([1, 0] as const)) {
      const { finished, timing } = await this.sides[side].trial(this.point);
      this.isBroken ||= !finished;
      timings[side] = timing;
    }
    const [base, head] = timings;
    if (!base || !head) return;
    this.whole.push([base, head]);
    if (this.slice !== undefined && !first)
      this.giveUpSlices(obstacleOfWholeTurns([base, head], this.slice));
    if (this.isInDoubt && this.whole.length >= WHOLE_TURNS_TO_OVERRULE)
      this.giveUpSlices(
        'whole turns keep showing a larger slowdown, as they do if the head waits by spinning on the clock',
      );
  }

  /** With fewer than `fewest` undisturbed pairs, all count, and the point is marked. */
  counted(side: 0 | 1, fewest: number): Counted | undefined {
    const [first] = this.whole;
    if (!first || this.isBroken) return undefined;
    if (this.isSliced) {
      const wholeTrials = this.whole.map((pair) => pair[side].trial);
      const trials = slicedTimes(first, this.sliced, side);
      return { trials, wholeTrials, isSliced: true, isDisturbed: false };
    }
    const isDisturbed = this.undisturbed.length < Math.min(fewest, this.whole.length);
    const trials = (isDisturbed ? this.whole : this.undisturbed).map((pair) => pair[side]);
    return { trials, isDisturbed, isSliced: false };
  }

  private get isInDoubt(): boolean {
    return this.isSliced && slicesShowLess(this.whole, this.sliced);
  }

  private get undisturbed(): Both<Timing>[] {
    const { workers = 1, oversubscribed = false } = this.job ?? {};
    return this.whole.filter(
      (pair) => oversubscribed || !pair.some((it) => wasDisturbed(it, workers)),
    );
  }

  private giveUpSlices(obstacle: string | undefined): void {
    if (this.slice !== undefined && obstacle !== undefined)
      [this.slice, this.obstacle] = [undefined, obstacle];
  }

  private async takeSlicedPair(whole: Both<Timing>, slice: number, job: JobFacts): Promise<void> {
    const inOrder = <Item>([a, b]: Both<Item>): Both<Item> =>
      this.sliced.length % 2 === 0 ? [a, b] : [b, a];
    const cores = coresToBind(whole, job);
    const ends = inOrder(await slicedPair(inOrder(this.sides), this.point, { slice, cores }));
    const [base, head] = ends;
    const obstacle = obstacleOfSlices(whole, ends);
    if (obstacle) {
      const retries = obstacle.mayPass ? 1 + this.sliced.length / SOUND_PAIRS_FOR_A_RETRY : 0;
      if (++this.spoilt > retries) this.giveUpSlices(obstacle.reason);
    } else if (base.timing && head.timing) {
      this.sliced.push([withHiddenTime(base, base.timing), withHiddenTime(head, head.timing)]);
      this.wasUnbound ||= base.log?.isBound === false;
    }
  }
}
