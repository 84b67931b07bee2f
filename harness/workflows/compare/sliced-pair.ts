// One trial of each side, run together in slices.
import { bindToSameCores, scheduleAsBatch } from '../../launchers/slices/scheduling.ts';
import { SHORTEST_TURN, type SliceLog, runInSlices } from '../../launchers/slices/slicer.ts';
import { turnsUntil } from '../../launchers/slices/waiting.ts';
import type { AtEdge, TrialEnd } from './side-protocol.ts';
import type { Side } from './side.ts';

export type Both<Value> = [Value, Value];

export interface SlicedEnd extends TrialEnd {
  /** Absent if it was not sliced to its end. */
  log?: Pick<SliceLog, 'seen' | 'turns'> & { isBound: boolean };
}

type State = AtEdge | TrialEnd;

function forBoth<Item, Result>(
  [first, second]: Both<Item>,
  action: (item: Item, n: 0 | 1) => Promise<Result>,
): Promise<Both<Result>> {
  return Promise.all([action(first, 0), action(second, 1)]);
}

async function finish(side: Side, from: State, log?: SliceLog): Promise<TrialEnd> {
  let state = from;
  while ('edge' in state) {
    await side.goOn(log?.pauses ?? []);
    state = await side.follow();
  }
  return state;
}

/** The first side has the first turn. Both are bound to the same `cores`, if that is given. */
export async function slicedPair(
  sides: Both<Side>,
  point: string,
  { slice, cores }: { slice: number; cores: number | undefined },
): Promise<Both<SlicedEnd>> {
  // A pause may start a little late, since a signal takes a while to arrive.
  const shortestPause = 0.8 * SHORTEST_TURN * slice;
  const starts = await forBoth(sides, (side) => side.startSliced(point, shortestPause));
  const [first, second] = starts;
  if (!('edge' in first && 'edge' in second))
    return forBoth(sides, (side, n) => finish(side, starts[n]));

  const ids = [first.process.id, second.process.id];
  const [isBound] = await Promise.all([
    bindToSameCores([first.process, second.process], cores),
    scheduleAsBatch(ids),
  ]);
  let [ending, isOver] = [Promise.resolve(starts), false];
  const logs = await runInSlices([first.process, second.process], slice, {
    isOver: () => isOver,
    async release() {
      await forBoth(sides, (side) => side.goOn([]));
      ending = forBoth(sides, (side) => side.follow());
      const end = (): boolean => (isOver = true);
      ending.then(end, end);
    },
  });
  const ends = await ending;
  return forBoth(sides, async (side, n): Promise<SlicedEnd> => {
    const end = ends[n];
    if (!('edge' in end)) return end;
    const log = { seen: logs[n].seen, turns: turnsUntil(logs[n], end.process.time), isBound };
    return { ...(await finish(side, end, logs[n])), log };
  });
}
