// The words within a command's words: those of a script after `sh -c`, and the value of --deck=path.
import { basename } from 'node:path';

const SHELL = /^(ba|da|z|k|t?c)?sh$/;
const TOKEN = /[<>]&|&?>[>|]?|[<;|&()\n]|(?:'[^']*'|"[^"]*"|\\.|[^\s'"\\<>;|&()])+/g;
const SEPARATOR = /^[;|&()\n]$/;
/** After these, a program is still to come. */
const PREFIX = /^(\w+=.*|exec|env|time|then|do|else|if|source|[.!{])$/;

const unquoted = (token: string): string => token.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3');

/** The names that a simple command of a shell writes to, or removes. */
function writtenBy(words: readonly string[]): string[] {
  const [name = '', ...rest] = words;
  const redirected = words.filter((_, n) => /^&?>[>|&]?$/.test(words[n - 1] ?? ''));
  if (['tee', 'touch', 'rm', 'mv'].includes(basename(name))) return [...redirected, ...rest];
  return basename(name) === 'cp' ? [...redirected, ...rest.slice(-1)] : redirected;
}

function simpleCommandsOf(script: string): string[][] {
  const commands: string[][] = [[]];
  for (const token of script.match(TOKEN) ?? []) {
    const words = commands.at(-1) ?? [];
    if (SEPARATOR.test(token)) commands.push([]);
    else if (words.length === 0 && PREFIX.test(token)) commands.push(['env', unquoted(token)], []);
    else words.push(unquoted(token));
  }
  return commands;
}

/** The command itself and those of its script, with --deck=/path as two words; and what the script writes. */
export function innerWords(words: readonly string[]): { lists: string[][]; written: string[] } {
  const shell = words.findIndex((word) => SHELL.test(basename(word)));
  const option = words.findIndex((word, n) => n > shell && /^-[a-z]*c[a-z]*$/.test(word));
  const inScript = shell < 0 || option < 0 ? [] : simpleCommandsOf(words[option + 1] ?? '');
  const split = (word: string): string[] => /^([\w.-]+)=(\/.*)$/s.exec(word)?.slice(1) ?? [word];
  return {
    lists: [words, ...inScript].map((list) => list.flatMap(split)),
    written: inScript.flatMap(writtenBy),
  };
}
