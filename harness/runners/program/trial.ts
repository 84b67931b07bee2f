// One trial of a program of the user's own, in a folder of its own.
import { cpSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { estimateSites } from '../../../solvers/geometry/fill.ts';
import type { Problem } from '../../../solvers/problem.ts';
import { InputError } from '../../input/input-error.ts';
import { type Ended, runProgram } from '../../launchers/run-program.ts';
import { filterValues, unlessEmpty } from '../../model/objects.ts';
import type { Outcome, TrialResult } from '../../model/trial-result.ts';
import type { Commands } from './commands.ts';
import { LOG_FILE, withLog } from './log.ts';
import { type PlaceholderSources, filled, placeholderValues } from './placeholders.ts';
import type { Program } from './program.ts';
import { OutputReader } from './readings.ts';

/** Of a trial that went well, larger files than this are not kept, but for its log. */
const KEPT_BYTES = 2 ** 20;

export interface ProgramRequest {
  program: Program;
  sources: PlaceholderSources;
  commands: Commands;
  folder: string;
  pictures: boolean;
  /** Its ranks may be on other hosts, whose memory cannot be seen from here. */
  isRemote: boolean;
}

async function writeInputFiles({
  program,
  sources,
  commands,
  folder,
}: ProgramRequest): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [name, path] of Object.entries(commands.copies))
    cpSync(path, join(folder, name), { recursive: true, dereference: true });
  if (Object.keys(program.decks).length === 0) return;
  const { renderDecks } = await import('./templates.ts');
  for (const [name, text] of Object.entries(renderDecks(program, sources, 'trial'))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
}

function deleteLargeFiles(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) deleteLargeFiles(path);
    else if (entry.isFile() && entry.name !== LOG_FILE && statSync(path).size > KEPT_BYTES)
      rmSync(path);
  }
}

/** The bodies as the case gives them: how the program fills them is not known. */
function initialOf(problem: Problem): NonNullable<TrialResult['initial']> {
  const masses = problem.bodies.map(
    (body) => estimateSites({ ...problem, bodies: [body] }, 1) * body.material.density,
  );
  return { mass: masses.reduce((sum, mass) => sum + mass), cell: problem.cell };
}

async function resultOf(request: ProgramRequest, ended: Ended): Promise<TrialResult> {
  const { program, sources, folder, pictures, isRemote } = request;
  const { physical, maxSteps } = sources.workload;
  const values = placeholderValues(sources);
  const output = new OutputReader(folder, (word) => filled(word, values));
  const read = output.numbers(program.read);
  const {
    seconds = ended.seconds,
    particles,
    steps,
    allocatedBytes,
    peakMemoryBytes,
    ...own
  } = read;
  const senseless = Object.entries({ seconds, particles, steps }).find(
    ([, value = 1]) => value <= 0,
  );
  if (senseless) throw new InputError(`It gave ${senseless.join(' as ')}, which must be above 0.`);
  const final =
    program.final &&
    (await import('./final-particles.ts')).measureFinal(
      { ...program.final, file: resolve(folder, filled(program.final.file, values)) },
      physical,
      pictures,
    );
  const isPerformance = (name: string): boolean => program.metrics[name]?.kind === 'performance';
  const wasCut =
    maxSteps !== undefined && program.used.includes('steps') && (steps ?? maxSteps) >= maxSteps;
  return {
    ...{ seconds, reachedEnd: !wasCut, allocatedBytes: allocatedBytes || undefined },
    setupSeconds: Math.max(0, ended.seconds - seconds),
    stages: unlessEmpty(output.numbers(program.stages)),
    counts: { particles: particles ?? final?.particles, steps },
    peakMemoryBytes: peakMemoryBytes ?? ((!isRemote && ended.peakBytes) || undefined),
    physics: { ...final?.physics, ...filterValues(own, (_, name) => !isPerformance(name)) },
    performance: unlessEmpty(filterValues(own, (_, name) => isPerformance(name))),
    initial: physical && initialOf(physical.problem),
    pictures: final?.pictures,
    version: program.version && output.text('its version', program.version),
  };
}

export async function programTrial(request: ProgramRequest): Promise<Outcome> {
  const { folder, commands } = request;
  const run = async (command: string[], [name = '']: string[] = command): Promise<Ended> => {
    const { env } = commands;
    const ended = await runProgram({ command, cwd: folder, env, log: join(folder, LOG_FILE) });
    if (ended.problem !== undefined) throw new InputError(`${basename(name)} ${ended.problem}.`);
    return ended;
  };
  try {
    await writeInputFiles(request);
    if (commands.before) await run(commands.before);
    const ended = await run(commands.launched, commands.command);
    if (commands.after) await run(commands.after);
    const result = await resultOf(request, ended);
    deleteLargeFiles(folder);
    return { result };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { failure: { status: 'failed', reason: withLog(error.message, folder) } };
  }
}
