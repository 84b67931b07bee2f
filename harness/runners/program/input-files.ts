// Which of a program's files are its deck and which are the program itself, and their digests.
// An edited deck is changed inputs. An edited program is what comparisons are there to judge.
import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync, readdirSync, statSync } from 'node:fs';
import { basename, isAbsolute, join, normalize } from 'node:path';
import { fileError } from '../../input/input-error.ts';
import { mapValues } from '../../model/objects.ts';
import { shortDigest } from '../../model/workload.ts';
import { type Commands, isFile } from './commands.ts';
import type { Program } from './program.ts';

/** The starts of ELF, Mach-O and archive files, in hexadecimal. */
const COMPILED = /^(7f454c46|[cf][ef]faedfe|feedfac[ef]|cafebabe|213c6172)/;
const SCRIPT = /\.(sh|bash|py|[cm]?[jt]s|jl|rb|pl|r|m|lua|tcl|awk|jar|exe|wasm)$/i;
const INTERPRETER = /^((ba|da|z|k|t?c)?sh|python[\d.]*|node|julia|ruby|perl|Rscript)$/;

function eachChunk(path: string, size: number, visit: (chunk: Buffer) => 'more' | 'enough'): void {
  try {
    const [file, buffer] = [openSync(path, 'r'), Buffer.allocUnsafe(size)];
    let length = readSync(file, buffer);
    while (length > 0 && visit(buffer.subarray(0, length)) === 'more')
      length = readSync(file, buffer);
    closeSync(file);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

function startOf(path: string): string {
  let start = '';
  eachChunk(path, 4, (chunk) => {
    start = chunk.toString('hex');
    return 'enough';
  });
  return start;
}

export function isCompiled(path: string): boolean {
  return COMPILED.test(startOf(path));
}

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
export function namedFiles({ before = [], command, after = [], copies }: Commands): NamedFile[] {
  const words = [before, command, after].flatMap((list) =>
    list.map((word, n) => ({
      word: normalize(word),
      isRun: n === 0 || SCRIPT.test(word) || INTERPRETER.test(basename(list[n - 1] ?? '')),
    })),
  );
  const describe = (name: string, path: string, isCopied: boolean): NamedFile => {
    const uses = words.filter(({ word }) => word === (isCopied ? name : path));
    const isScript = uses.length > 0 && startOf(path).startsWith('2321');
    const isProgram = uses.some(({ isRun }) => isRun) || isScript || isCompiled(path);
    return { name, path, isCopied, isProgram };
  };
  const paths = new Set(words.map(({ word }) => word).filter((it) => isAbsolute(it) && isFile(it)));
  return [
    ...Object.entries(copies)
      .flatMap(([name, path]) => filesUnder(name, path))
      .map(([name, path]) => describe(name, path, true)),
    ...[...paths].map((path) => describe(basename(path), path, false)),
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
