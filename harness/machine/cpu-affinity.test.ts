import { expect, test } from 'vitest';
import { isOversubscribed, parseCpuList } from './cpu-affinity.ts';

const login = { name: 'login', usableCores: 2 };
const affinities = (host, lists, quota = null) =>
  lists.map((list) => ({ host, cpus: parseCpuList(list), quota }));

test.each([
  [
    'bound to a core each on two large hosts',
    [...affinities('a', ['0', '1', '2']), ...affinities('b', ['0', '1', '2'])],
    false,
  ],
  ['free on enough cores', affinities('a', ['0-1,8', '0-1,8', '0-1,8']), false],
  ['bound to the same core', affinities('a', ['0', '0']), true],
  ['beyond a quota', affinities('a', ['0-63', '0-63'], 1.5), true],
  ['beyond the usable cores of this host', affinities('login', ['0', '1', '2']), true],
])('ranks %s', (_, all, oversubscribed) => {
  expect(isOversubscribed(all, login)).toBe(oversubscribed);
});
