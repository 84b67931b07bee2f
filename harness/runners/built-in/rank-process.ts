// The entry point of one rank under mpirun or srun. Rank 0 talks to bench, and takes the measures.
import { failureOf } from '../../../solvers/failures.ts';
import { MpiCommunicator } from '../../../solvers/parallel/mpi/communicator.ts';
import { loadMpi } from '../../../solvers/parallel/mpi/library.ts';
import { throttled } from '../../../solvers/parallel/progress.ts';
import { runRank } from '../../../solvers/parallel/rank.ts';
import { solutionOf } from '../../../solvers/solve.ts';
import type { Snapshot } from '../../../solvers/solver.ts';
import { isOversubscribed, affinityOfThisProcess } from '../../machine/cpu-affinity.ts';
import { LoopWatch } from './loop-watch.ts';
import { peakMemoryBytes } from './peak-memory.ts';
import type { SolverRequest } from './request.ts';
import { resultOf } from './result.ts';
import { readRequestLine, tell } from '../../launchers/stdio.ts';

async function perform(world: MpiCommunicator): Promise<void> {
  // Ranks may be on hosts that share no files, so the request comes through MPI itself.
  const request = JSON.parse(
    world.broadcast(world.rank === 0 ? await readRequestLine() : ''),
  ) as SolverRequest;
  const { task } = request;
  if (world.size !== task.workers) {
    const cause =
      'Check --launcher-args, and that the launcher and the library are of the same MPI';
    throw new Error(`its job has ${world.size} ranks, not ${task.workers}. ${cause}.`);
  }

  const start = performance.now();
  const onProgress = throttled((progress) => void (world.rank === 0 && tell({ progress })));
  const series =
    request.kind === 'snapshots'
      ? new (await import('./snapshots/series.ts')).Series(request)
      : undefined;
  const onSnapshot = ({ time, records: own }: Snapshot): void => {
    world.gather(own).forEach((records, worker) => series?.add({ worker, time, records }));
  };
  const { onLoop, seen } = new LoopWatch(1, task.shortestPause !== undefined && world.rank === 0);
  const { run, worker, records } = await runRank(task, world, { onProgress, onSnapshot, onLoop });
  if (series) return world.rank === 0 ? tell({ snapshots: series.written }) : undefined;
  const seconds = (performance.now() - start) / 1000;
  const ranks = world.gatherJson({
    worker,
    lost: seen.lostSeconds ?? 0,
    peak: peakMemoryBytes(),
    affinity: affinityOfThisProcess(),
  });
  const allRecords = world.gather(records);
  if (world.rank > 0) return;

  const results = ranks.map((rank, n) => ({
    run,
    worker: rank.worker,
    records: allRecords[n] ?? new Float64Array(),
  }));
  const total = (key: 'peak' | 'lost'): number => ranks.reduce((sum, rank) => sum + rank[key], 0);
  const result = resultOf(request, solutionOf(task, results), {
    ...{ seconds, peakMemoryBytes: total('peak'), pauses: seen.pauses },
    lostSeconds: seen.lostSeconds === undefined ? undefined : total('lost'),
  });
  await tell({
    result: {
      ...result,
      oversubscribed: isOversubscribed(
        ranks.map(({ affinity }) => affinity),
        request.host,
      ),
    },
  });
}

let who = 'A rank';
try {
  const world = new MpiCommunicator(await loadMpi());
  who = `Rank ${world.rank}`;
  await perform(world);
  world.close();
  process.exit(0);
} catch (error) {
  // Leaving without MPI_Finalize makes the launcher stop the other ranks.
  await tell({ failure: failureOf(error, who) });
  process.exit(1);
}
