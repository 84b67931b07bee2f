// Which of a program's files are its deck and which are the program itself, and their digests.
// An edited deck is changed inputs. An edited program is what comparisons are there to judge.
import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { basename, isAbsolute, join, normalize } from 'node:path';
import { mapValues } from '../../model/objects.ts';
import { shortDigest } from '../../model/workload.ts';
import type { Commands } from './commands.ts';
import { eachChunk, isCode, isCompiled, isFile } from './file-kinds.ts';
import type { Program } from './program.ts';
import { outputsNamedIn } from './argument-files.ts';

const digests = new Map<string, string>();

/** A file is read again only if it has changed: a deck may be large, and many points share it. */
export function fileDigest(path: string): string {
  const { size, mtimeMs, ctimeMs, ino } = statSync(path);
  const key = JSON.stringify([path, size, mtimeMs, ctimeMs, ino]);
  const known = digests.get(key);
  if (known !== undefined) return known;
  const hash = createHash('sha256');
  eachChunk(path, 2 ** 20, (chunk) => {
    hash.update(chunk);
    return 'more';
  });
  const digest = `sha256:${hash.digest('hex').slice(0, 16)}`;
  digests.set(key, digest);
  return digest;
}

/** A file, or all the files in a folder, each by the name that it has in the trial's folder. */
function filesUnder(name: string, path: string): [string, string][] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    return isFile(path) ? [[name, path]] : [];
  return readdirSync(path)
    .sort()
    .flatMap((entry) => filesUnder(`${name}/${entry}`, join(path, entry)));
}

interface NamedFile {
  name: string;
  path: string;
  isCopied: boolean;
  isProgram: boolean;
}

/** The files that are copied for a trial, and those that its commands name. */
export function namedFiles({
  before = [],
  command,
  after = [],
  copies,
  argumentCopies,
}: Commands): NamedFile[] {
  const lists = [before, command, after];
  const describe = (name: string, path: string, isCopied: boolean): NamedFile => {
    const isRun = lists.some((words) =>
      words.some(
        (word, n) => normalize(word) === (isCopied ? name : path) && isCode(path, words, n),
      ),
    );
    return { name, path, isCopied, isProgram: isRun || isCompiled(path) };
  };
  const outputs = lists.flatMap(outputsNamedIn);
  const paths = new Set(
    lists
      .flat()
      .map(normalize)
      .filter((it) => isAbsolute(it) && !outputs.includes(it) && isFile(it)),
  );
  return [
    ...Object.entries(copies)
      .flatMap(([name, path]) => filesUnder(name, path))
      .map(([name, path]) => describe(name, path, true)),
    ...[...paths, ...Object.values(argumentCopies)].map((path) =>
      describe(basename(path), path, false),
    ),
  ];
}

/**
 * The digest of each template, and of each of `files` that is not the program. Where nothing else
 * describes the problem and nothing is built, the files that arguments name are its deck too.
 */
export function deckDigests(
  program: Program,
  commands: Commands,
  hasCase: boolean,
): Record<string, string> {
  const takesArguments = !hasCase && !program.build;
  const found = mapValues(program.decks, shortDigest);
  for (const { name, path, isCopied, isProgram } of namedFiles(commands)) {
    if (isProgram || !(isCopied || takesArguments)) continue;
    const digest = fileDigest(path);
    found[name] = Object.hasOwn(found, name)
      ? shortDigest(`${found[name] ?? ''}${digest}`)
      : digest;
  }
  return found;
}
