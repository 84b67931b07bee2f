// A solver file's commands, filled in for one trial.
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, join, normalize, resolve } from 'node:path';
import type { Task } from '../../../solvers/solver.ts';
import { InputError } from '../../input/input-error.ts';
import { type External, filled, parametersOf } from './placeholders.ts';

export interface Commands {
  before: string[] | undefined;
  command: string[];
  after: string[] | undefined;
  env: Record<string, string>;
  /** From the name in the trial's folder to the file that is copied there. */
  copies: Record<string, string>;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // An argument may be too long to be a path at all.
    return false;
  }
}

/**
 * A trial runs in a folder of its own. So an argument that names a file beside the solver file, or in
 * the working folder, becomes its full path: unless the trial itself gets or writes a file of that name.
 */
export function commandsOf(external: External, task: Task): Commands {
  const { program } = external;
  const parameters = parametersOf(external, task);
  const fill = (word: string): string => filled(word, parameters);
  const copies = Object.fromEntries(
    program.files.map(fill).map((path) => [basename(path), resolve(program.folder, path)]),
  );
  const outputs = [program.final, ...Object.values(program.read), ...Object.values(program.stages)];
  const own = [
    ...Object.keys(program.decks),
    ...Object.keys(copies),
    ...outputs.flatMap((it) => (it?.file === undefined ? [] : fill(it.file))),
  ].map(normalize);
  const located = (word: string, n: number): string => {
    const mayBePath = (n === 0 ? /[/\\]/ : /[./\\]/).test(word) && !own.includes(normalize(word));
    return (
      (mayBePath ? [resolve(program.folder, word), resolve(word)].find(isFile) : undefined) ?? word
    );
  };
  const prepared = (words: readonly string[]): string[] => words.map(fill).map(located);
  return {
    before: program.before && prepared(program.before),
    command: prepared(program.command),
    after: program.after && prepared(program.after),
    env: Object.fromEntries(
      Object.entries(program.env).map(([name, value]) => [name, fill(value)]),
    ),
    copies,
  };
}

/** Throws if the first thing that a trial would run, or a file that it needs, is not there. */
export function checkCommands(
  { before, command, env, copies }: Commands,
  made: readonly string[],
): void {
  const lost = Object.values(copies).find((path) => !statSync(path, { throwIfNoEntry: false }));
  if (lost !== undefined) throw new InputError(`files names ${lost}, which does not exist.`);
  const [name = ''] = before ?? command;
  if ([...made, ...Object.keys(copies)].includes(normalize(name)) || process.platform === 'win32')
    return;
  const folders = (env.PATH ?? process.env.PATH ?? '').split(delimiter);
  const path = (name.includes('/') ? [name] : folders.map((folder) => join(folder, name))).find(
    isFile,
  );
  if (path === undefined) {
    const hint = name.includes('/')
      ? 'Build it, or mend the path, which is from the solver file.'
      : `Install it, or write ./${name} for a file beside the solver file.`;
    throw new InputError(`there is no program ${name}. ${hint}`);
  }
  try {
    accessSync(path, constants.X_OK);
  } catch {
    throw new InputError(
      `${path} is not executable. Mend that with chmod +x, or start it with its interpreter.`,
    );
  }
}
