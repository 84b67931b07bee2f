// The files that flags such as --markdown name. All that is wrong with them is found before a run starts.
import { accessSync, constants, mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../input/input-error.ts';
import { type Destination, destinationOf } from './destination.ts';
import { type InputFlags, whyProtected } from './protected-files.ts';
import { writeError } from './write-error.ts';

export interface OtherFiles {
  inputs?: InputFlags;
  /** Any other words of the command that may name an input. */
  named?: readonly string[];
  /** The files that the command writes by itself, by what they are called. */
  written?: Record<string, string>;
}

const STANDARD_OUTPUT = 'standard output';

/** Two outputs with the same place would spoil each other. Any number may go to a device, such as /dev/null. */
function placeOf(destination: Destination): string | undefined {
  if (destination.kind === 'file') return destination.path;
  return destination.kind === 'stream' && destination.stream === 1 ? STANDARD_OUTPUT : undefined;
}

function writableDestination(path: string): Destination {
  try {
    if (/[/\\]$/.test(path)) throw new Error('it is a folder');
    const to = destinationOf(path);
    if (to.kind === 'stream') return to;
    if (to.kind === 'device' || to.existing) accessSync(to.path, constants.W_OK);
    if (to.kind === 'file') {
      mkdirSync(dirname(to.path), { recursive: true });
      accessSync(dirname(to.path), constants.W_OK);
    }
    return to;
  } catch (error) {
    throw writeError(path, error);
  }
}

export function isStandardOutput(path: string | undefined): boolean {
  return path !== undefined && placeOf(destinationOf(path)) === STANDARD_OUTPUT;
}

/**
 * The formats for which a flag names a file, with that file. Throws if one cannot be written, would
 * replace an input or a record, or is wanted twice.
 */
export function writableCopies<Format extends string>(
  flags: Partial<Record<NoInfer<Format>, string>> & { json?: boolean; out?: string },
  formats: readonly Format[],
  { inputs = {}, named = [], written = {} }: OtherFiles = {},
): [Format, string][] {
  const takenBy = new Map<string | undefined, string>();
  if (flags.json) takenBy.set(STANDARD_OUTPUT, '--json');
  if (flags.out !== undefined) takenBy.set(resolve(flags.out), '--out');
  return formats.flatMap((format): [Format, string][] => {
    const path = flags[format];
    if (path === undefined) return [];
    if (path === '') throw new InputError(`--${format} needs a file, or - for standard output.`);
    for (const [name, own] of Object.entries(written))
      takenBy.set(placeOf(writableDestination(own)), name);
    const [flag, to] = [`--${format} ${path}`, writableDestination(path)];
    const place = placeOf(to);
    const rival = takenBy.get(place);
    if (place !== undefined && rival !== undefined)
      throw new InputError(
        `${flag} and ${rival} would both write to ${place}. Name another file for --${format}.`,
      );
    takenBy.set(place, flag);
    const reason = to.kind === 'file' && to.existing && whyProtected(to.path, inputs, named);
    if (reason)
      throw new InputError(`${flag} is ${reason}, which would be lost. Name another file.`);
    return [[format, path]];
  });
}
