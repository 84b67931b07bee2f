import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../testing/files.ts';
import { repository } from '../../testing/repository.ts';
import { commitOf, nightsOf, store } from '../../testing/stored-runs.ts';
import { writeAcknowledgement } from './acknowledgements.ts';
import { historyOf } from './history.ts';

const runs = (count, commit, time, more) => Array(count).fill({ commit, time, ...more });
const read = (cwd, entries, folder = scratch()) =>
  historyOf(store(folder, nightsOf(entries)), 0.05, cwd);
const timesOf = ({ trends }) => trends[0].values.join(' ');
const leftOut = (history) => history.runs.flatMap((run) => run.leftOut ?? []);

test('backfills, re-runs and wrong clocks are placed at their commits', () => {
  const { cwd, commit } = repository();
  const [old, recent] = [commit('Old'), commit('New')];
  const backfilled = [...runs(4, recent, 1), ...runs(2, old, 2)];
  expect(read(cwd, backfilled)).toMatchObject({
    verdict: 'pass',
    changes: [{ state: 'better', from: { commit: old }, to: { commit: recent } }],
  });
  const early = runs(2, recent, 2, { startedAt: '1970-01-01T00:00:00Z' });
  expect(read(cwd, [...runs(4, old, 1), ...early]).verdict).toBe('fail');
  expect(timesOf(read(scratch(), backfilled, join(cwd, 'store')))).toBe('2 2 1 1 1 1');
});

test('a backfill does not reopen what was acknowledged', () => {
  const { cwd, commit } = repository();
  const [first, second, third] = [commit('First'), commit('Second'), commit('Third')];
  const changed = { point: { physics: { length: 2 } } };
  const [folder, nights] = [scratch(), [...runs(4, first, 1), ...runs(4, third, 2, changed)]];
  writeAcknowledgement(folder, read(cwd, nights, folder).changes, 'meant');
  const { changes } = read(cwd, [...nights, ...runs(4, second, 2, changed)], folder);
  expect(changes).toMatchObject(Array(2).fill({ state: 'acknowledged', to: { commit: second } }));
});

test('another branch is left out, before its merge and after', () => {
  const { cwd, git, commit } = repository();
  const fork = commit('Fork');
  git('switch', '-c', 'side');
  const side = commit('Side');
  git('switch', 'main');
  const nights = [...runs(2, fork, 1), ...runs(2, side, 10)];
  const unmerged = read(cwd, nights);
  expect([unmerged.verdict, ...leftOut(unmerged)]).toEqual([
    'pass',
    'other-branch',
    'other-branch',
  ]);
  const main = commit('Main');
  git('merge', '--no-edit', 'side');
  expect(timesOf(read(cwd, nights))).toBe('1 1 10 10');
  expect(timesOf(read(cwd, [...nights, ...runs(1, main, 1)]))).toBe('1 1 1');
});

test('an amended commit is the reference of its successor, and a dropped one is left out', () => {
  const { cwd, git, commit } = repository();
  const [base, dropped] = [commit('Base'), commit('Dropped')];
  git('reset', '--hard', base);
  const draft = commit('Work', { file: 'a' });
  git('rm', 'file');
  git('commit', '--amend', '--no-edit', '--allow-empty');
  const amended = git('rev-parse', 'HEAD');
  const history = read(cwd, [
    ...[...runs(1, base, 1), ...runs(1, dropped, 7)],
    ...[...runs(2, draft, 1), ...runs(2, amended, 10)],
  ]);
  expect([history.verdict, timesOf(history), ...leftOut(history)]).toEqual([
    'fail',
    '1 1 1 10 10',
    'no-branch',
  ]);
});

test('a shallow clone orders its past by time, and does not pass over a later commit that it lacks', () => {
  const { cwd, git, commit } = repository();
  const [old, recent, clone] = [commit('Old'), commit('New'), scratch()];
  git('clone', '--depth=1', `file://${cwd}`, clone);
  const history = read(clone, [...runs(2, old, 1), ...runs(2, recent, 10)]);
  expect(history.verdict).toBe('fail');
  expect(history.runs.map((run) => run.orderedByTime ?? false)).toEqual([true, true, false, false]);
  const stale = read(clone, [...runs(2, recent, 1), ...runs(1, commitOf(9), 10)]);
  expect([stale.verdict, ...leftOut(stale)]).toEqual(['inconclusive', 'unknown-commit']);
});

test('outside git a re-run joins its commit, and commits go by their dates if those are stored', () => {
  const [a, b] = [commitOf(1), commitOf(2)];
  expect(timesOf(read(scratch(), [...runs(1, a, 2), ...runs(2, b, 1), ...runs(1, a, 2)]))).toBe(
    '2 2 1 1',
  );
  const on = (day) => ({ committedAt: `2019-01-0${day}T00:00:00Z` });
  expect(timesOf(read(scratch(), [...runs(2, b, 1, on(2)), ...runs(2, a, 2, on(1))]))).toBe(
    '2 2 1 1',
  );
});

test('uncommitted changes neither fail their commit nor mend it, unless no run is clean', () => {
  const [a, b, dirty] = [commitOf(1), commitOf(2), { dirty: true }];
  const verdictOf = (...nights) => read(scratch(), nights.flat()).verdict;
  expect(verdictOf(runs(4, a, 1), runs(2, a, 10, dirty))).toBe('inconclusive');
  expect(verdictOf(runs(4, a, 1), runs(2, a, 10, dirty), runs(1, b, 1))).toBe('pass');
  expect(verdictOf(runs(2, a, 1), runs(2, b, 10), runs(3, b, 1, dirty))).toBe('fail');
  expect(verdictOf(runs(2, a, 1, dirty), runs(2, b, 10, dirty))).toBe('fail');
});
