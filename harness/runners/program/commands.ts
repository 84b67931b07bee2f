// A solver file's commands, filled in for one point.
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, join, normalize, resolve } from 'node:path';
import { InputError } from '../../input/input-error.ts';
import { launched, launcherIn, openMpiSettings } from '../../launchers/launchers.ts';
import { mapValues } from '../../model/objects.ts';
import type { Launcher } from '../../model/runner.ts';
import { type PlaceholderSources, filled, placeholderValues } from './placeholders.ts';
import type { Program } from './program.ts';

export interface Commands {
  before: string[] | undefined;
  /** As the solver file has it. */
  command: string[];
  /** The same, with the launcher that bench adds. */
  launched: string[];
  after: string[] | undefined;
  env: Record<string, string>;
  /** From the name in the trial's folder to the file that is copied there. */
  copies: Record<string, string>;
}

export function isFile(path: string): boolean {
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
 * `workingFolder` is its copy where a variant was built in one.
 */
export function commandsOf(
  program: Program,
  sources: PlaceholderSources,
  launcher: Launcher,
  workingFolder = '.',
): Commands {
  const { dir, resources } = sources;
  const values = placeholderValues(sources);
  const fill = (word: string): string => filled(word, values);
  const copies = Object.fromEntries(
    program.files.map(fill).map((path) => [basename(path), resolve(dir, path)]),
  );
  const outputs = [program.final, ...Object.values(program.read), ...Object.values(program.stages)];
  const own = [
    ...Object.keys(program.decks),
    ...Object.keys(copies),
    ...outputs.flatMap((it) => (it?.file === undefined ? [] : fill(it.file))),
  ].map(normalize);
  const located = (word: string, n: number): string => {
    const mayBePath = (n === 0 ? /[/\\]/ : /[./\\]/).test(word) && !own.includes(normalize(word));
    const places = mayBePath ? [resolve(dir, word), resolve(workingFolder, word)] : [];
    return places.find(isFile) ?? word;
  };
  const prepared = (words: readonly string[]): string[] => words.map(fill).map(located);
  const command = prepared(program.command);
  const started = launched(launcher, resources, command);
  const ownLauncher = launcherIn(command);
  return {
    before: program.before && prepared(program.before),
    command,
    launched: started.words,
    after: program.after && prepared(program.after),
    env: {
      // A script may start mpirun by itself.
      ...openMpiSettings(launcher.name === 'local' ? ownLauncher : launcher, resources.threads),
      ...(program.parallel && { OMP_NUM_THREADS: String(resources.threads ?? 1) }),
      ...mapValues(program.env, fill),
    },
    copies,
  };
}

/** The file that a command's first word starts. */
export function findProgram(name: string, env: Commands['env']): string | undefined {
  const folders = (env.PATH ?? process.env.PATH ?? '').split(delimiter);
  return (name.includes('/') ? [name] : folders.map((folder) => join(folder, name))).find(isFile);
}

/** Throws if the first thing that a trial would run, or a file that it needs, is not there. */
export function validateCommands(
  { before, command, env, copies }: Commands,
  made: readonly string[],
): void {
  const lost = Object.values(copies).find((path) => !statSync(path, { throwIfNoEntry: false }));
  if (lost !== undefined) throw new InputError(`files names ${lost}, which does not exist.`);
  const [name = ''] = before ?? command;
  if ([...made, ...Object.keys(copies)].includes(normalize(name)) || process.platform === 'win32')
    return;
  const path = findProgram(name, env);
  if (path === undefined) {
    const advice = name.includes('/')
      ? 'Build it, or correct the path, which is from the solver file.'
      : `Install it, or write ./${name} for a file beside the solver file.`;
    throw new InputError(`there is no program ${name}. ${advice}`);
  }
  try {
    accessSync(path, constants.X_OK);
  } catch {
    throw new InputError(
      `${path} is not executable. Use chmod +x on it, or start it with its interpreter.`,
    );
  }
}
