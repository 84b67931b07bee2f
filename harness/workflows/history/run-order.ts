// Which runs the history follows, and in what order: that of their commits, as far as it is known.
import { groupBy } from '../../../reports/groups.ts';
import type { Run } from '../../../reports/history/history.ts';
import type { CommitGraph } from './commit-graph.ts';

/** Commits that have runs, as a list from the newest back through its ancestors. */
interface Line {
  commit: string;
  length: number;
  earlier: Line | undefined;
}

function continues(line: Line | undefined, start: Line | undefined): boolean {
  let rest = line;
  while (start && rest && rest.length > start.length) rest = rest.earlier;
  return !start || rest === start;
}

/** A merge follows its first parent, unless another parent has all of that one's runs, and more. */
function linesOf(graph: CommitGraph, runs: readonly Run[]): Map<string, Line | undefined> {
  const measured = new Set(runs.map(({ commit }) => commit));
  const lines = new Map<string, Line | undefined>();
  for (const [commit, { parents }] of graph.commits) {
    let earlier: Line | undefined;
    for (const line of parents.map((parent) => lines.get(parent)))
      if (continues(line, earlier)) earlier = line;
    const length = (earlier?.length ?? 0) + 1;
    lines.set(commit, measured.has(commit) ? { commit, length, earlier } : earlier);
  }
  return lines;
}

function commitsOf(line: Line | undefined): string[] {
  const commits: string[] = [];
  for (let rest = line; rest; rest = rest.earlier) commits.push(rest.commit);
  return commits.reverse();
}

function ancestorsOf({ commits }: CommitGraph, tip: string): Set<string> {
  const ancestors = new Set([tip]);
  for (const commit of ancestors)
    for (const parent of commits.get(commit)?.parents ?? []) ancestors.add(parent);
  return ancestors;
}

/** Without git: a commit's runs stay together, and commits go by their dates, or else their first runs. */
function withoutAncestry(runs: readonly Run[]): Run[] {
  const groups = groupBy(runs, ({ commit }) => commit);
  const dateOf = (group: Run[]): number =>
    Date.parse(group.find(({ committedAt }) => committedAt)?.committedAt ?? '');
  const isDated = (group: Run[]): boolean => !Number.isNaN(dateOf(group));
  const dated = groups
    .filter(isDated)
    .sort((a, b) => dateOf(a) - dateOf(b))
    .reverse();
  for (const run of runs) run.orderedByTime = true;
  return groups.flatMap((group) => (isDated(group) ? (dated.pop() ?? group) : group));
}

/** The runs of the tip's line, after those that can only be its past. The others are marked as left out. */
function byAncestry(runs: readonly Run[], graph: CommitGraph): Run[] {
  const { commits, onBranches, head = '' } = graph;
  const lines = linesOf(graph, runs);
  const latestKnown = runs.findLast(({ commit }) => commits.has(commit ?? ''))?.commit ?? '';
  const tip = lines.get(head) ? head : latestKnown;
  const ancestors = ancestorsOf(graph, tip);
  const line = new Set(commitsOf(lines.get(tip)));
  const [oldest = ''] = line;
  const ranks = new Map([...commits.keys()].map((commit, n) => [commit, n]));
  const isOfMergedBranch = (commit: string): boolean => {
    const measured = lines.get(commit)?.commit;
    return measured !== undefined && !line.has(measured);
  };
  const rebased = new Map(
    [...ancestors]
      .filter((commit) => !isOfMergedBranch(commit))
      .map((commit) => [commits.get(commit)?.authorship, commit]),
  );
  const tipDate = commits.get(tip)?.committedAt ?? Infinity;

  const [past, ranked]: [Run[], { run: Run; rank: number }[]] = [[], []];
  for (const run of runs) {
    const commit = run.commit ?? '';
    const known = commits.get(commit);
    const successor = known && rebased.get(known.authorship);
    const isPast = (): boolean =>
      ranked.length === 0 &&
      !(Date.parse(run.committedAt ?? '') > tipDate) &&
      !(lines.get(commit) && continues(lines.get(commit), lines.get(oldest)));
    if (line.has(commit)) ranked.push({ run, rank: ranks.get(commit) ?? 0 });
    else if (onBranches.has(commit) || ancestors.has(commit)) run.leftOut = 'other-branch';
    else if (successor) ranked.push({ run, rank: (ranks.get(successor) ?? 0) - 0.5 });
    else if (isPast()) past.push(run);
    else run.leftOut = known ? 'no-branch' : 'unknown-commit';
  }
  return [...withoutAncestry(past), ...ranked.sort((a, b) => a.rank - b.rank).map((it) => it.run)];
}

/** Each of the runs that `ordered` lacks goes after the last in it that started earlier. */
function withTheRest(ordered: readonly Run[], byTime: readonly Run[]): Run[] {
  const places = new Map(ordered.map((run, n) => [run, n]));
  let reached = -1;
  const placed = byTime.map((run) => {
    reached = Math.max(reached, places.get(run) ?? -1);
    return { run, place: places.get(run) ?? reached + 0.5 };
  });
  return placed.sort((a, b) => a.place - b.place).map(({ run }) => run);
}

/** Uncommitted changes are not their commit. They stand for it only until a clean run of it, or of a later one. */
function leaveOutDirty(ordered: readonly Run[]): void {
  const followed = ordered.filter(({ leftOut }) => !leftOut);
  for (const runs of groupBy(followed, ({ suite }) => suite)) {
    const last = runs.findLastIndex(({ dirty }) => !dirty);
    for (const [n, run] of runs.entries())
      if (run.dirty && (n < last || run.commit === runs[last]?.commit)) run.leftOut = 'dirty';
  }
}

/** All the runs, oldest first. It sets their `leftOut` and `orderedByTime`. */
export function orderRuns(runs: readonly Run[], graph: CommitGraph | undefined): Run[] {
  const byTime = runs.toSorted((a, b) => Date.parse(a.startedAt) - Date.parse(b.startedAt));
  const committed = byTime.filter(({ commit }) => commit !== null);
  const ordered = withTheRest(
    graph ? byAncestry(committed, graph) : withoutAncestry(committed),
    byTime,
  );
  for (const run of ordered) {
    if (run.commit === null) run.orderedByTime = true;
    // Its trials come again in the run that resumes it.
    if (run.trialsLeft > 0) run.leftOut ??= 'unfinished';
  }
  leaveOutDirty(ordered);
  return ordered;
}
