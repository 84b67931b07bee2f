// A program's own clock may run on while it is stopped, so what it prints of a sliced trial is good
// for a ratio only. Both sides are multiplied by one factor, which gives them the size of whole turns.
import { median } from 'simple-statistics';
import { mapValues } from '../../model/objects.ts';
import type { Counted, Timing } from './side-protocol.ts';
import type { Both } from './sliced-pair.ts';

export function slicedTimes(
  whole: Both<Timing>,
  pairs: readonly Both<Timing>[],
  side: 0 | 1,
): Counted['trials'] {
  const factorOf = (read: (timing: Timing) => number | undefined): number => {
    const total = (both: Both<Timing>): number => (read(both[0]) ?? 0) + (read(both[1]) ?? 0);
    const factor = total(whole) / median(pairs.map(total));
    return factor > 0 && Number.isFinite(factor) ? factor : 1;
  };
  const { process, setupSeconds } = whole[side];
  const ofSeconds = whole.every((it) => it.process?.hasOwnClock) ? factorOf((it) => it.seconds) : 1;
  return pairs.map((pair) => {
    const timing = pair[side];
    const scaled = (part: 'stages' | 'performance'): Record<string, number> | undefined =>
      process && timing[part]
        ? mapValues(timing[part], (value, name) => value * factorOf((it) => it[part]?.[name]))
        : timing[part];
    return {
      ...{ trial: timing.trial, seconds: timing.seconds * ofSeconds, setupSeconds },
      ...{ stages: scaled('stages'), performance: scaled('performance') },
    };
  });
}
