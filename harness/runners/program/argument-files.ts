// The files that a command's arguments name. A trial runs in a folder of its own, and nothing tells an
// input from an output. So the program and its scripts are started where they are, and any other file
// is given as a copy: what the trial writes to it never reaches the user's own.
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, normalize, parse, resolve } from 'node:path';
import { isCode, isFile } from './file-kinds.ts';

/** After such an option, a name is one that the program will write. */
const OUTPUT_OPTION = /^(-o|--?(out|output|log|screen|save|result|dump)([-_]?(file|name|path))?)$/i;
/** Decks up to this size are searched for the files that they include. */
const SEARCHED_BYTES = 2 ** 20;

export function outputsNamedIn(words: readonly string[]): string[] {
  return words.filter((_, n) => OUTPUT_OPTION.test(words[n - 1] ?? '')).map(normalize);
}

/** From the name in the trial's folder to the user's file. */
export type Copies = Record<string, string>;

export class ArgumentFiles {
  readonly copies: Copies = {};
  private readonly folders: readonly string[];
  private readonly own: readonly string[];

  /** Names are looked for in `folders`, except those that the trial gets or writes by itself. */
  constructor(folders: readonly string[], own: readonly string[]) {
    [this.folders, this.own] = [folders, own.map(normalize)];
  }

  /** The arguments as the trial gets them. */
  place(words: readonly string[]): string[] {
    return words.map((word, n) => {
      const mayBePath =
        (n === 0 ? /[/\\]/ : /[./\\]/).test(word) && !this.own.includes(normalize(word));
      // Whoever writes a full path means that very file.
      if (!mayBePath || isAbsolute(word)) return word;
      const path = this.folders.map((folder) => resolve(folder, word)).find(isFile);
      if (path === undefined) return word;
      if (isCode(path, words, n)) return path;
      const isAbove = normalize(word).startsWith('..');
      const name = isAbove ? normalize(word).replace(/\.\.(?=[/\\])/g, 'parent') : normalize(word);
      this.copies[name] = path;
      return isAbove ? name : word;
    });
  }

  /** A program may open files beside its deck: those that the deck names, and those of the deck's own name. */
  companions(): Copies {
    const found = new Map(Object.entries(this.copies));
    for (const [name, path] of found) {
      const text = statSync(path).size > SEARCHED_BYTES ? '' : readFileSync(path, 'latin1');
      const mentioned = new Set(text.match(/[\w./-]{0,200}\w\.[A-Za-z]\w{0,20}/g)?.slice(0, 1000));
      const namesakes = readdirSync(dirname(path)).filter(
        (it) => parse(it).name === parse(basename(path)).name,
      );
      for (const other of [...mentioned, ...namesakes]) {
        const [copy, source] = [join(dirname(name), other), join(dirname(path), other)];
        const isFree =
          !found.has(copy) &&
          !this.own.includes(copy) &&
          !copy.startsWith('..') &&
          !isAbsolute(other);
        if (isFree && isFile(source)) found.set(copy, source);
      }
    }
    return Object.fromEntries([...found].filter(([name]) => !Object.hasOwn(this.copies, name)));
  }
}
