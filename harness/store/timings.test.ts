import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../testing/files.ts';
import { night } from '../testing/stored-runs.ts';
import { readRecord } from './read.ts';

test('statistics that a record lacks, or that its seconds contradict, are derived from those', () => {
  const edit = () => ({ particles: 1e6, steps: 1000, efficiency: 1 });
  const record = night(0, { seconds: (p) => [1, 2, 2, 2, 2, 3].map((it) => it * (1 + p)), edit });
  const { points } = readRecord(join(scratch({ 'run.json': JSON.stringify(record) }), 'run.json'));
  expect(points[1]).toMatchObject({
    medianSeconds: 2,
    nsPerParticleStep: 2,
    efficiency: 0.5,
    secondsInterval: { low: 1, high: 3 },
  });
});
