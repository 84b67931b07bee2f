import { built } from '../../solvers/built.ts';
import { launchFor } from './launch.ts';
import type { Ended, Invocation } from './run-program.ts';

/** As `runProgram`, for a caller that may itself be killed: the command's processes then end too. */
export async function runBuild({
  stop = new AbortController().signal,
  ...invocation
}: Invocation): Promise<Pick<Ended, 'problem'>> {
  const words = [process.execPath, built('harness/launchers/build-process.js')];
  const answer = await launchFor<Ended>({ words, env: {} }, invocation, {
    ...{ stop, timeout: undefined, startsChildren: true },
    onProgress: () => undefined,
  });
  if (answer === undefined) return { problem: 'was stopped' };
  return {
    problem: 'failure' in answer ? `was cut short: ${answer.failure.reason}` : answer.problem,
  };
}
