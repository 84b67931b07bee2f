// Made-up records, with values that are easy to recognise in a report.
import { recordSchema } from '../record/schema.ts';

/** Text that each format could take for its own syntax. */
export const HOSTILE = '=</script><img src=x onerror="window.broken=1">]]>|*[a](b)\u001b[2J';

export function point(solver, workers, rest = {}) {
  const speedup = workers ** 0.8;
  const around = (value) => ({ low: 0.95 * value, high: 1.05 * value, confidence: 0.95 });
  const scaling = {
    speedup,
    speedupInterval: around(speedup),
    efficiency: speedup / workers,
    efficiencyInterval: around(speedup / workers),
  };
  return {
    ...{
      case: 'bar',
      size: 'small',
      solver,
      workers,
      launcher: 'local',
      oversubscribed: workers > 2,
      status: 'ok',
    },
    ...{
      particles: 1000,
      steps: 10,
      seconds: [1 / speedup],
      medianSeconds: 1 / speedup,
      nsPerParticleStep: 100 / speedup,
    },
    ...{ allocatedBytes: 1e6 * workers, peakMemoryBytes: 9e7, imbalance: 0.01 * (workers - 1) },
    ...{
      stages: { nodes: 0.3 / speedup, particles: 0.7 / speedup },
      stageScaling: { nodes: scaling },
      ...scaling,
      ...rest,
    },
  };
}

export function rankPoint(solver, workers) {
  const keys = [
    'particles',
    'ghosts',
    'migrations',
    'growths',
    'messages',
    'bytes',
    'allocatedBytes',
    'usedBytes',
  ];
  const times = ['computeSeconds', 'packingSeconds', 'waitingSeconds'];
  const ranks = Object.fromEntries(
    [...keys, ...times].map((key) => [key, new Array(workers).fill(1e5 / workers)]),
  );
  const network = { latencySeconds: 2e-6, bytesPerSecond: 1e10 };
  return point(solver, workers, {
    ranks,
    projected: { seconds: 2 / workers, speedup: workers / 2, efficiency: 0.5, ...network },
  });
}

export function check(rest = {}) {
  return {
    ...{
      case: 'bar',
      size: 'small',
      solver: 'alpha',
      workers: 1,
      metric: 'length',
      kind: 'experiment',
      unit: 'm',
    },
    ...{
      expected: 0.0162,
      actual: 0.01643,
      tolerance: 0.000486,
      source: 'A laboratory',
      verdict: 'pass',
      ...rest,
    },
  };
}

export function record(rest = {}, solver = 'alpha') {
  const about = { case: 'bar', size: 'small', solver };
  const dots = { dot: 1e-3, x: [0, 5e-3, 9e-3], y: [0, 9e-3, 2e-3], value: [0, 1, 1.6] };
  const kernels = [
    {
      name: 'map',
      item: 'particle',
      items: 10,
      bytes: 1e3,
      flops: 3e3,
      seconds: 1e-6,
      secondsInterval: null,
      samples: 1,
    },
  ];
  return recordSchema.parse({
    ...{
      format: 1,
      id: 'run',
      suite: 'suite',
      startedAt: '2026-01-01T00:00:00Z',
      commit: null,
      verdict: 'pass',
    },
    machine: { id: 'machine', cpu: 'Test CPU', usableCores: 2, memoryBytes: 8e9 },
    points: [solver, 'beta'].flatMap((name) => [1, 2, 4].map((workers) => point(name, workers))),
    checks: [check({ solver })],
    pictures: [
      {
        ...about,
        title: 'on a plane',
        axes: ['x', 'z'],
        quantity: 'plastic strain',
        unit: '',
        time: 8e-5,
        ...dots,
      },
    ],
    kernelStudies: [{ ...about, bandwidthBytesPerSecond: 3e10, flopsPerSecond: 2e10, kernels }],
    ...rest,
  });
}

export function hostileRecord() {
  const checks = [
    check({ solver: HOSTILE, source: HOSTILE, metric: HOSTILE, verdict: 'fail', actual: 0.02 }),
  ];
  return record({ suite: HOSTILE, notes: [HOSTILE], checks, verdict: 'fail' }, HOSTILE);
}
