// A literal argument is in no digest of inputs, and yet may set the size of the problem.
import { commandLine } from '../../../reports/format.ts';
import type { Point } from '../../../reports/record/schema.ts';
import type { Pair } from './pairs.ts';

/** A path, alone or within a shell's script or an option's value. */
const PATH = /(?<![^\s='"<>:;|&(])(?=[^\s='"<>:;|&()/]{0,255}\/)[^\s='"<>:;|&()]+/g;

/** An absolute path with no extension may itself be a folder, such as a commit's worktree. */
function withoutFolders(word: string, isProgram: boolean): string {
  return word.replace(PATH, (path) => {
    const name = path.slice(path.lastIndexOf('/') + 1);
    if (/^[\d.+-]+\/[\d.]+$/.test(path) && !path.startsWith('./')) return path;
    return isProgram || !path.startsWith('/') || /\.[a-z]\w{0,4}$/i.test(name) ? name : '/';
  });
}

function ownWords({ command, launcherWords = 0 }: Point): string[] | undefined {
  return command?.slice(launcherWords).map((word, n) => withoutFolders(word, n === 0));
}

/** "from "s 100" to "s 10"", if the commands differ in more than their folders and their launchers. */
export function changeOfCommand({ base, head }: Pair): string | undefined {
  const [before, after] = [base, head].map(ownWords).map((words) => words && commandLine(words));
  return before === undefined || after === undefined || before === after
    ? undefined
    : `from "${before}" to "${after}"`;
}
