// The custom JSON of github-action-benchmark. One file has one direction, so there are two.
import { counted, significant } from './format.ts';
import { PERFORMANCE } from './performance.ts';
import type { RunRecord } from './record/schema.ts';
import { trackedPoints } from './tracked.ts';

const UNITS = {
  seconds: 's',
  efficiency: 'ratio',
  allocatedBytes: 'bytes',
  peakMemoryBytes: 'bytes',
};

function render(record: RunRecord, biggerIsBetter: boolean): string {
  const entries = trackedPoints(record).flatMap(({ name, point, figures }) =>
    figures
      .filter(({ metric }) => (metric === 'efficiency') === biggerIsBetter)
      .map(({ metric, value, low, high }) => ({
        name: `${name}: ${PERFORMANCE[metric].name}`,
        unit: UNITS[metric],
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
export const renderSmallerIsBetter = (record: RunRecord): string => render(record, false);

/** Efficiency, for `tool: customBiggerIsBetter`. */
export const renderBiggerIsBetter = (record: RunRecord): string => render(record, true);
