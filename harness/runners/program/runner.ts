import { Errors, InputError } from '../../input/input-error.ts';
import type { PlannedPoint } from '../../plan/plan.ts';
import { externalOf } from '../../workflows/run/points.ts';
import { checkCommands, commandsOf } from './commands.ts';
import { renderDecks } from './templates.ts';

/** Finds what is wrong with the programs' commands and templates, before anything runs. */
export function rehearse(points: readonly PlannedPoint[]): void {
  const errors = new Errors();
  for (const point of points) {
    const external = externalOf(point);
    if (!external) continue;
    const { source, decks } = external.program;
    errors.attempt(() => {
      try {
        checkCommands(commandsOf(external, point.task), Object.keys(decks));
      } catch (error) {
        throw error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
      }
    });
    errors.attempt(() => renderDecks(external, point.task, 'rehearsal'));
  }
  errors.throwAny();
}
