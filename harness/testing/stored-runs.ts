// Made-up records with seeded noise, for comparisons and histories.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NOISES } from './random.ts';

const DAY = 86_400_000;

export const commitOf = (night) => String(night).padStart(4, '0').padEnd(40, 'c');

/** Only the keys that the first format requires. Points come in pairs, on one worker and two. */
export function night(n, { points = 2, seconds, edit = () => ({}), ...rest }) {
  return {
    ...{
      format: 1,
      id: `night-${String(n).padStart(4, '0')}`,
      suite: 'nightly',
      commit: commitOf(n),
    },
    startedAt: new Date(Date.UTC(2020, 0, 1) + n * DAY).toISOString(),
    machine: { id: 'm', cpu: 'Test CPU', usableCores: 2, memoryBytes: 8e9 },
    points: Array.from({ length: points }, (_, p) => ({
      ...{
        case: 'bar',
        size: 'small',
        solver: `s${p >> 1}`,
        workers: 1 + (p % 2),
        launcher: 'local',
      },
      ...{
        oversubscribed: false,
        status: 'ok',
        seconds: seconds(p).map((it) => it / (1 + (p % 2))),
      },
      ...{ allocatedBytes: 1e8, peakMemoryBytes: 2e8, physics: { length: 0.01643 } },
      ...edit(p),
    })),
    ...{ checks: [], verdict: 'pass', ...rest },
  };
}

export function noisy(random, level, { repeats = 10, noise = 'normal', share = 0.03 } = {}) {
  return Array.from({ length: repeats }, () => level * Math.exp(share * NOISES[noise](random)));
}

export function store(folder, records) {
  for (const record of records) {
    mkdirSync(join(folder, 'runs', record.id), { recursive: true });
    writeFileSync(join(folder, 'runs', record.id, 'run.json'), JSON.stringify(record));
  }
  return folder;
}

/** A night for each entry, with one point. `time` is its seconds, and `point` holds other keys of it. */
export function nightsOf(entries) {
  return entries.map((entry, n) => {
    const { time = 1, point, on, ...rest } = typeof entry === 'number' ? { time: entry } : entry;
    const machine = on && {
      machine: { id: on, cpu: 'Test CPU', usableCores: 2, memoryBytes: 8e9 },
    };
    return night(n, { points: 1, seconds: () => [time], edit: () => point, ...machine, ...rest });
  });
}
