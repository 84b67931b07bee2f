// One trial of a program of the user's own, in a folder of its own.
import { cpSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { estimateSites } from '../../../solvers/geometry/fill.ts';
import type { Problem } from '../../../solvers/problem.ts';
import type { ModelCounts } from '../../../solvers/solver.ts';
import { InputError } from '../../input/input-error.ts';
import { type Launcher, mayLeaveHost, openMpiSettings } from '../../launchers/launchers.ts';
import { type Ended, runProgram } from '../../launchers/run-program.ts';
import type { Job, Outcome, Sample } from '../../launchers/protocol.ts';
import { type Commands, commandsOf } from './commands.ts';
import { LOG_FILE, withLog } from './log.ts';
import { type External, filled, mentions, parametersOf } from './placeholders.ts';
import { readFigures } from './readings.ts';

/** Of a trial that went well, larger files than this are not kept, but for its log. */
const KEPT_BYTES = 2 ** 20;

async function furnish(job: Job, external: External, { copies }: Commands): Promise<void> {
  rmSync(job.folder, { recursive: true, force: true });
  mkdirSync(job.folder, { recursive: true });
  for (const [name, path] of Object.entries(copies))
    cpSync(path, join(job.folder, name), { recursive: true, dereference: true });
  if (Object.keys(external.program.decks).length === 0) return;
  const { renderDecks } = await import('./templates.ts');
  for (const [name, text] of Object.entries(renderDecks(external, job.task, 'trial'))) {
    mkdirSync(dirname(join(job.folder, name)), { recursive: true });
    writeFileSync(join(job.folder, name), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
}

function tidy(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) tidy(path);
    else if (entry.isFile() && entry.name !== LOG_FILE && statSync(path).size > KEPT_BYTES)
      rmSync(path);
  }
}

function launcherIn([program = '', ...args]: readonly string[]): Launcher {
  const name = basename(program);
  return { name: name === 'srun' ? name : /^mpi(run|exec)/.test(name) ? 'mpirun' : 'local', args };
}

/** The bodies as the case gives them: how the program fills them is not known. */
function countModel(problem: Problem): ModelCounts {
  const { bodies, spacing, cell } = problem;
  const masses = bodies.map(
    (body) => estimateSites({ ...problem, bodies: [body] }, 1) * body.material.density,
  );
  return { particles: 0, mass: masses.reduce((sum, mass) => sum + mass), spacing, cell };
}

async function sampleOf(job: Job, external: External, ended: Ended): Promise<Sample> {
  const { program } = external;
  const { problem, maxSteps } = job.task;
  const fill = (word: string): string => filled(word, parametersOf(external, job.task));
  const initial = countModel(problem);
  const {
    seconds = ended.seconds,
    particles,
    steps,
    allocatedBytes = 0,
    ...physics
  } = readFigures(program.read, job.folder, fill);
  const senseless = Object.entries({ seconds, particles, steps }).find(
    ([, value = 1]) => value <= 0,
  );
  if (senseless) throw new InputError(`It gave ${senseless.join(' as ')}, which must be above 0.`);
  const final =
    program.final &&
    (await import('./final-particles.ts')).measureFinal(
      { ...program.final, file: fill(program.final.file) },
      job,
      initial,
    );
  const stages = readFigures(program.stages, job.folder, fill);
  const wasCut =
    maxSteps !== undefined && mentions(program, 'steps') && (steps ?? maxSteps) >= maxSteps;
  return {
    ...{
      initial,
      seconds,
      cells: 0,
      imbalance: 0,
      history: [],
      norms: {},
      curves: [],
      reachedEnd: !wasCut,
    },
    particles: particles ?? final?.particles ?? 0,
    steps: steps ?? 0,
    workers: [{ stages, counts: {}, steadySeconds: 0, allocatedBytes, usedBytes: 0 }],
    setupSeconds: Math.max(0, ended.seconds - seconds),
    peakMemoryBytes: ended.peakBytes,
    physics: { ...final?.physics, ...physics },
    pictures: final?.pictures ?? [],
  };
}

export async function programTrial(job: Job, external: External): Promise<Outcome> {
  const { folder } = job;
  try {
    const commands = commandsOf(external, job.task);
    await furnish(job, external, commands);
    const launcher = launcherIn(commands.command);
    const env = { ...openMpiSettings(launcher), ...commands.env };
    const run = async (command: string[]): Promise<Ended> => {
      const ended = await runProgram({ command, cwd: folder, env, log: join(folder, LOG_FILE) });
      if (ended.problem !== undefined)
        throw new InputError(`${basename(command[0] ?? '')} ${ended.problem}.`);
      return ended;
    };
    if (commands.before) await run(commands.before);
    const ended = await run(commands.command);
    if (commands.after) await run(commands.after);
    const sample = await sampleOf(job, external, ended);
    tidy(folder);
    // Of ranks on other hosts, neither the memory nor the cores can be seen from here.
    return {
      sample: mayLeaveHost(launcher)
        ? { ...sample, peakMemoryBytes: 0, oversubscribed: false }
        : sample,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { failure: { status: 'failed', reason: withLog(error.message, folder) } };
  }
}
