import { hostRanks } from '../parallel/local/host.ts';
import { createOutboxes } from '../parallel/local/message-router.ts';
import { Team, createTeamState } from '../parallel/threads/team.ts';

/** Runs `program` on `size` ranks in this thread, and returns their results. */
export function host(size, program) {
  return hostRanks(new Team(createTeamState(1, 1), 0), createOutboxes(1), size, program);
}
