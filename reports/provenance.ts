// How each program was run: its command, its environment, its version and its deck.
import type { Fact } from './facts.ts';
import { commandLine } from './format.ts';
import { groupBy } from './groups.ts';
import type { RunRecord } from './record/schema.ts';

/** Of each program's last point. The record has them for every point. */
export function programFacts({ points }: RunRecord): { solver: string; facts: Fact[] }[] {
  const run = points.filter(({ command }) => command);
  return groupBy(run, ({ solver }) => solver).map((all) => {
    const { solver, command = [], env = {}, inputFiles = {} } = all.at(-1) ?? all[0];
    const distinct = (texts: (string | undefined)[]): string =>
      [...new Set(texts)].filter(Boolean).join('; ');
    const facts: Fact[] = [
      ['Version', distinct(all.map(({ version }) => version))],
      ['Build', distinct(all.map(({ build }) => build && commandLine(build)))],
      [all.length > 1 ? 'Last command' : 'Command', commandLine(command)],
      ['Environment', commandLine(Object.entries(env).map((pair) => pair.join('=')))],
      [
        'Deck',
        Object.entries(inputFiles)
          .map(([name, digest]) => `${name} (${digest})`)
          .join(', '),
      ],
    ];
    return { solver, facts: facts.filter(([, value]) => value !== '') };
  });
}
