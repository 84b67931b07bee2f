import { expect, test } from 'vitest';
import { freeMemoryBytes } from './cgroup.ts';
import { coreTimes, lostSeconds } from './lost-time.ts';

const FILES = {
  '/proc/stat': 'cpu  9 9 9\ncpu0 100 20 30 999 5 1 1 40 0 0\ncpu1 7 0 0 999 0 0 0 3 0 0\n',
  '/proc/self/cgroup': '0::/job\n',
  '/sys/fs/cgroup/job/cpu.stat': 'nr_throttled 3\nthrottled_usec 250000\n',
  '/proc/meminfo': 'MemFree: 1 kB\nMemAvailable: 8000 kB\n',
  '/sys/fs/cgroup/job/memory.max': '3000000\n',
  '/sys/fs/cgroup/job/memory.stat': 'anon 1000000\nfile 1500000\n',
};
const read = (path) => FILES[path];

test('times are those of the allowed cores, and free memory is within the group’s limit', () => {
  expect(coreTimes([0], read)).toEqual({ cores: 1, busy: 1.5, stolen: 0.4, throttled: 0.25 });
  expect(coreTimes([0], () => undefined)).toBeUndefined();
  expect(freeMemoryBytes(read)).toBe(2e6);
});

test.each([
  ['another program took a core', { busy: 2 }, { ran: 1.2, waited: 0.7 }, 0.7],
  ['its own threads waited for each other', { busy: 2 }, { ran: 2, waited: 3 }, 0],
  ['another program ran on a spare core', { busy: 2 }, { ran: 1, waited: 0 }, 0],
  ['the hypervisor took a core', { stolen: 0.3 }, { ran: 0, waited: 0 }, 0.3],
  ['a quota held it back', { throttled: 0.5 }, { ran: 0, waited: 0 }, 0.5],
])('%s', (_, change, own, lost) => {
  const before = { cores: 2, busy: 0, stolen: 0, throttled: 0 };
  expect(lostSeconds(before, { ...before, ...change }, own, 2)).toBeCloseTo(lost, 12);
});
