// How a command is started on its ranks: here as it is, or by the system's MPI or Slurm.
import { basename } from 'node:path';
import { execa } from 'execa';
import { InputError } from '../input/input-error.ts';
import { filterValues } from '../model/objects.ts';
import type { Resources } from '../model/resources.ts';
import type { Launcher } from '../model/runner.ts';

export const LOCAL: Launcher = { name: 'local', args: [] };

export interface Command {
  words: string[];
  env: Record<string, string>;
}

/** The launcher with which a command starts, if it brings its own. */
export function launcherIn([program = '', ...args]: readonly string[]): Launcher {
  const name = basename(program);
  if (name === 'srun') return { name, args };
  return /^mpi(run|exec)/.test(name) ? { name: 'mpirun', args } : LOCAL;
}

/** Whether the ranks may run on other machines than this one, whose limits then say nothing. */
export function mayLeaveHost({ name, args }: Launcher, env = process.env): boolean {
  const inBatchJob = ['SLURM_JOB_ID', 'PBS_JOBID', 'LSB_JOBID', 'PE_HOSTFILE'].some(
    (key) => key in env,
  );
  const namesHosts = args.some((arg) =>
    /^(-H|-f|--?(hosts?|hostfile|machinefile|rankfile)(=.*)?)$/.test(arg),
  );
  return name === 'srun' || (name === 'mpirun' && (inBatchJob || namesHosts));
}

/** How many hosts the ranks will have. Undefined where the launcher decides. */
export function nodesUnder(launcher: Launcher): number | undefined {
  if (!mayLeaveHost(launcher)) return 1;
  const count = /(?:^| )(?:-N ?|--nodes[= ])(\d+)(?: |$)/.exec(launcher.args.join(' '))?.[1];
  return launcher.name === 'srun' && count !== undefined ? Number(count) : undefined;
}

/**
 * Open MPI refuses root, and more ranks than it counts cores; and it binds a rank to one core, which
 * all its threads would share. Other MPIs ignore these settings. The user's own take precedence.
 */
export function openMpiSettings(launcher: Launcher, threads = 1): Record<string, string> {
  const placesRanks = launcher.args.some((arg) => /^--?(bind-to|map-by|rankfile)/.test(arg));
  const settings = {
    ...(process.getuid?.() === 0 && {
      OMPI_ALLOW_RUN_AS_ROOT: '1',
      OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
    }),
    ...(!mayLeaveHost(launcher) && {
      OMPI_MCA_rmaps_base_oversubscribe: '1',
      PRTE_MCA_rmaps_default_mapping_policy: ':oversubscribe',
    }),
    ...(threads > 1 &&
      !placesRanks && {
        OMPI_MCA_hwloc_base_binding_policy: 'none',
        PRTE_MCA_hwloc_default_binding_policy: 'none',
      }),
  };
  return filterValues(settings, (_, key) => !(key in process.env));
}

/** The command that starts `words` once for each rank. */
export function launched(
  launcher: Launcher,
  { ranks = 1, threads = 1 }: Resources,
  words: readonly string[],
): Command {
  const { name, args } = launcher;
  if (name === 'local') return { words: [...words], env: {} };
  const cores = threads > 1 ? [`--cpus-per-task=${threads}`] : [];
  const own = name === 'srun' ? ['--kill-on-bad-exit=1', ...cores] : [];
  return {
    words: [name, '-n', String(ranks), ...own, ...args, ...words],
    env: openMpiSettings(launcher, threads),
  };
}

const INSTALL = {
  mpirun: 'Install Open MPI, on Debian with "apt install openmpi-bin", or load your MPI module.',
  srun: 'It comes with Slurm. Off a cluster, use --launcher mpirun.',
};

const installed = new Set<string>();

/** Throws an InputError that says what to install, if the launcher is missing. */
export async function checkLauncher({ name }: Launcher): Promise<void> {
  if (name === 'local' || installed.has(name)) return;
  const { code } = await execa(name, ['--version'], {
    reject: false,
    stdin: 'ignore',
    timeout: 20_000,
  });
  if (code === 'ENOENT')
    throw new InputError(
      `Ranks are started by ${name}, and there is none on the path. ${INSTALL[name]}`,
    );
  installed.add(name);
}
