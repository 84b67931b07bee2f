// Where and when a run was made, as pairs of a name and a value.
import prettyMs from 'pretty-ms';
import { bytes, fixed } from './format.ts';
import type { Machine, RunRecord } from './record/schema.ts';

export type Fact = [name: string, value: string];

function known(facts: [string, string | false | 0 | null | undefined][]): Fact[] {
  return facts.flatMap(([name, value]): Fact[] => (value ? [[name, value]] : []));
}

export function machineFacts(machine: Machine): Fact[] {
  const { physicalCores, logicalCores, load } = machine;
  const installed =
    physicalCores && logicalCores ? ` of ${logicalCores} (${physicalCores} physical)` : '';
  const caches = Object.entries(machine.cacheBytes ?? {}).filter(([, size]) => size);
  return known([
    ['Processor', machine.cpu],
    ['Usable cores', `${machine.usableCores}${installed}`],
    ['Caches', caches.map(([level, size]) => `${level} ${bytes(size)}`).join(', ')],
    ['Memory', bytes(machine.memoryBytes)],
    ['System', [machine.os, machine.arch].filter(Boolean).join(', ')],
    ['Node', machine.node],
    ['Load average', load != null && fixed(load, 2)],
    ['Machine id', machine.id],
  ]);
}

export function runFacts(record: RunRecord): Fact[] {
  const { commit, dirty, durationSeconds } = record;
  return known([
    ['Run', record.id],
    ['Started', record.startedAt],
    ['Took', durationSeconds && prettyMs(durationSeconds * 1000, { secondsDecimalDigits: 0 })],
    ['Commit', commit && `${commit.slice(0, 12)}${dirty ? ', with uncommitted changes' : ''}`],
    ['bench', record.benchVersion],
  ]);
}
