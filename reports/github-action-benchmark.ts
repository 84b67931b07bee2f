// The custom JSON of github-action-benchmark. One file has one direction, so there are two.
import { counted, significant } from './format.ts';
import { performanceMetric } from './performance.ts';
import type { RunRecord } from './record/schema.ts';
import { trackedPoints } from './tracked.ts';

function render(record: RunRecord, better: 'higher' | 'lower'): string {
  const entries = trackedPoints(record).flatMap(({ name, point, values }) =>
    values
      .map((tracked) => ({ ...tracked, meaning: performanceMetric(tracked) }))
      .filter(({ meaning }) => meaning.better === better)
      .map(({ meaning, value, low, high }) => ({
        name: `${name}: ${meaning.name}`,
        unit: meaning.exported.unit,
        value,
        range:
          low === undefined || high === undefined
            ? undefined
            : `± ${significant((high - low) / 2, 2)}`,
        extra: `${counted(point.seconds.length, 'trial')} on ${record.machine.cpu}`,
      })),
  );
  return `${JSON.stringify(entries, null, 2)}\n`;
}

/** Time and memory, for `tool: customSmallerIsBetter`. */
export const renderSmallerIsBetter = (record: RunRecord): string => render(record, 'lower');

/** Efficiency and rates, for `tool: customBiggerIsBetter`. */
export const renderBiggerIsBetter = (record: RunRecord): string => render(record, 'higher');
