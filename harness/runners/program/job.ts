// One point of a program: its commands, its build and its trials.
import { statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { built } from '../../../solvers/built.ts';
import { InputError } from '../../input/input-error.ts';
import { launch } from '../../launchers/launch.ts';
import { checkLauncher, mayLeaveHost } from '../../launchers/launchers.ts';
import { filterValues, mapValues, unlessEmpty } from '../../model/objects.ts';
import type { Resources } from '../../model/resources.ts';
import type {
  BuildContext,
  Job,
  Launcher,
  Preview,
  Provenance,
  TrialContext,
} from '../../model/runner.ts';
import type { Outcome } from '../../model/trial-result.ts';
import {
  type Parameters,
  type Workload,
  caseDigest,
  inputsDigest,
  typedValue,
} from '../../model/workload.ts';
import { type BuildFolders, buildCommandOf, buildVariant } from './build.ts';
import { caseValuesOf } from './case-values.ts';
import { type Commands, commandsOf, isFile, validateCommands } from './commands.ts';
import { deckDigests, fileDigest, namedFiles } from './input-files.ts';
import { withLog } from './log.ts';
import { RESOURCE_NAMES, parametersAt } from './parameters.ts';
import type { PlaceholderSources } from './placeholders.ts';
import type { Program } from './program.ts';
import { namesRanksOrThreads } from './resources.ts';
import type { ProgramRequest } from './trial.ts';

/** Inherited variables that steer threads, MPI or libraries. Others may be secrets, and are not recorded. */
const RECORDED_ENV =
  /^(OMP_|GOMP_|KMP_|MKL_|OPENBLAS_|OMPI_MCA_|PRTE_MCA_|MPICH_|I_MPI_|UCX_|LD_LIBRARY_PATH$|LD_PRELOAD$|CUDA_VISIBLE_DEVICES$)/;

export interface JobSetup {
  workload: Workload;
  resources: Resources;
  layout: string | undefined;
  /** The one that bench adds. */
  launcher: Launcher;
  /** That, or the one in the program's own command. */
  starter: Launcher;
  usableCores: number;
  notes: string[];
}

/** The builds of one run, by their command. `files` holds the digests of what a build's trials use. */
export type Builds = Map<string, { folders: BuildFolders; shown: string; files?: string }>;

/** Puts the name of the solver file before an error that is its fault. */
export function inFileOf({ source }: Program, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
}

export class ProgramJob implements Job {
  readonly trialKinds = ['solve'] as const;
  readonly keepsOutput = true;
  readonly resources: Resources;
  readonly layout: string | undefined;
  readonly launcher: Launcher['name'];
  readonly oversubscribed: boolean;
  readonly parameters: Parameters;
  readonly inputsFollowResources: boolean;
  readonly notes: string[];
  private readonly program: Program;
  private readonly setup: JobSetup;
  private readonly builds: Builds;
  private readonly unbuilt: PlaceholderSources;
  private sources: PlaceholderSources;
  private commands: Commands;
  private builtFiles: Record<string, string> = {};
  private known: Provenance | undefined;

  constructor(program: Program, setup: JobSetup, builds: Builds) {
    const { workload, resources, launcher, starter } = setup;
    [this.program, this.setup, this.builds] = [program, setup, builds];
    [this.resources, this.layout, this.notes] = [resources, setup.layout, setup.notes];
    this.launcher = launcher.name;
    this.oversubscribed = resources.workers > setup.usableCores && !mayLeaveHost(starter);
    this.parameters = parametersAt(program, workload, resources);
    this.inputsFollowResources =
      RESOURCE_NAMES.some((name) => program.usedInTrials.includes(name)) ||
      (workload.scaling === 'weak' && caseValuesOf(program).length > 0);
    const build = program.build && '{build}';
    this.unbuilt = { workload, resources, parameters: this.parameters, dir: program.folder, build };
    this.sources = this.unbuilt;
    this.commands = commandsOf(program, this.sources, launcher);
    buildCommandOf(program, this.sources);
  }

  preview(): Preview {
    return {
      command: this.commands.launched,
      build: buildCommandOf(this.program, this.unbuilt)?.words,
    };
  }

  async validate(): Promise<void> {
    const { program } = this;
    await checkLauncher(this.setup.launcher);
    if (!program.build) this.checkCommands();
    if (Object.keys(program.decks).length > 0)
      (await import('./templates.ts')).renderDecks(program, this.sources, 'validation');
  }

  async build(context: BuildContext): Promise<void> {
    const { program, unbuilt } = this;
    const command = buildCommandOf(program, unbuilt);
    if (!command) return;
    const key = JSON.stringify([program.folder, command]);
    const products = namedFiles(this.commands).flatMap((it) => (it.isProgram ? it.path : []));
    const variant = this.builds.get(key) ?? {
      folders: await buildVariant(program, unbuilt, products, context).catch((error: unknown) => {
        throw inFileOf(program, error);
      }),
      shown: command.words.join(' '),
    };
    this.builds.set(key, variant);
    const { workingFolder, ...folders } = variant.folders;
    this.sources = { ...unbuilt, ...folders };
    this.commands = commandsOf(program, this.sources, this.setup.launcher, workingFolder);
    this.builtFiles = this.currentFiles();
    variant.files ??= Object.values(this.builtFiles).join();
  }

  checkBuilt(): string[] {
    const { name, build } = this.program;
    if (!build) return [];
    this.checkCommands();
    const replaced = this.whatWasReplaced();
    if (replaced !== undefined) throw inFileOf(this.program, new InputError(replaced));
    const own = Object.values(this.builtFiles).join();
    const alike = [...this.builds.values()].filter(({ files }) => files === own);
    if (alike.length < 2) return [];
    const commands = alike.map(({ shown }) => `"${shown}"`).join(' and ');
    return [
      `The builds ${commands} of ${name} left the files that its command names the very same. Check that the parameter reaches the compiler, and that the command starts what was built.`,
    ];
  }

  provenance(): Provenance {
    return (this.known ??= this.describe());
  }

  resumeDigest(): string {
    const { program, commands } = this;
    const { inputs, caseInputs = inputs } = this.provenance();
    const { before = [], command, after = [], copies } = commands;
    const files = program.build
      ? Object.values(this.builtFiles)
      : [...before, ...command, ...after, ...Object.values(copies)]
          .flatMap((path) =>
            isAbsolute(path)
              ? (statSync(path.slice(0, 4000), { throwIfNoEntry: false }) ?? [])
              : [],
          )
          .map(({ size, mtimeMs }) => [size, mtimeMs]);
    // Unfinished runs hold this digest, so what later releases added counts only where it is used.
    const { metrics, overheadStages, checks, used, usedInTrials, parameters, derived, ...written } =
      program;
    const added = { parameters: unlessEmpty(this.parameters), derived: unlessEmpty(derived) };
    return inputsDigest({ problem: caseInputs, program: { ...written, ...added }, files });
  }

  async run(_kind: string, context: TrialContext): Promise<Outcome | undefined> {
    const { folder, pictures } = context;
    const replaced = this.whatWasReplaced();
    if (replaced !== undefined) return { failure: { status: 'failed', reason: `The ${replaced}` } };
    const { program, sources, commands } = this;
    const isRemote = mayLeaveHost(this.setup.starter);
    const request: ProgramRequest = { program, sources, commands, folder, pictures, isRemote };
    const words = [process.execPath, built('harness/runners/program/trial-process.js')];
    const outcome = await launch({ words, env: {} }, request, { ...context, startsChildren: true });
    return outcome && 'failure' in outcome && outcome.failure.status === 'timeout'
      ? { failure: { status: 'timeout', reason: withLog(outcome.failure.reason, folder) } }
      : outcome;
  }

  private checkCommands(): void {
    try {
      validateCommands(this.commands, Object.keys(this.program.decks));
    } catch (error) {
      throw inFileOf(this.program, error);
    }
  }

  private currentFiles(): Record<string, string> {
    return Object.fromEntries(
      namedFiles(this.commands).map(({ path }) => [path, fileDigest(path)]),
    );
  }

  /** Another build may have written over this one's program. */
  private whatWasReplaced(): string | undefined {
    const [path] =
      Object.entries(this.builtFiles).find(
        ([it, digest]) => !isFile(it) || fileDigest(it) !== digest,
      ) ?? [];
    return path === undefined
      ? undefined
      : `file ${path} changed after its build, so another variant would run in its place. Build within {dir} or {build}, of which each variant has its own.`;
  }

  private describe(): Provenance {
    const { program, commands, resources } = this;
    const { physical, scaling } = this.setup.workload;
    const inputFiles = unlessEmpty(deckDigests(program, commands, physical !== undefined));
    // What is derived counts by its formula, so that one pin holds every number of workers.
    const inTrials = filterValues({ ...this.parameters, ...program.derived }, (_, name) =>
      program.usedInTrials.includes(name),
    );
    const parameters = unlessEmpty(
      mapValues(inTrials, (text, name) =>
        Object.hasOwn(program.derived, name) ? text.replace(/\s/g, '') : typedValue(text),
      ),
    );
    const caseInputs = physical && caseDigest(physical);
    const hasDeck =
      caseInputs === undefined || inputFiles !== undefined || parameters !== undefined;
    const { workers, ranks } = resources;
    const grown = scaling === 'weak' && workers > 1 ? { workers, ranks } : undefined;
    const inherited = Object.entries(process.env).filter(
      (entry): entry is [string, string] => RECORDED_ENV.test(entry[0]) && entry[1] !== undefined,
    );
    return {
      inputs: hasDeck ? inputsDigest({ caseInputs, inputFiles, parameters, grown }) : caseInputs,
      caseInputs: hasDeck ? caseInputs : undefined,
      inputFiles,
      command: commands.launched,
      build: buildCommandOf(program, this.unbuilt)?.words,
      env: { ...Object.fromEntries(inherited), ...commands.env },
      ranks: namesRanksOrThreads(program) ? ranks : undefined,
    };
  }
}
