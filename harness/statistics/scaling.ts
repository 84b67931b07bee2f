import { linearRegression, linearRegressionLine, median, rSquared } from 'simple-statistics';
import type { Interval, Scaling } from '../../reports/record/schema.ts';
import { ratioInterval } from './intervals.ts';

/** From the times of the reference, and of a point with `workers` times its workers. The reference has no interval against itself. */
export function scalingAgainst(
  reference: readonly number[],
  times: readonly number[],
  workers: number,
): Scaling {
  const speedup = median([...reference]) / median([...times]);
  return scalingFrom(
    speedup,
    reference === times ? null : ratioInterval(reference, times),
    workers,
  );
}

export function scalingFrom(speedup: number, interval: Interval | null, workers: number): Scaling {
  return {
    speedup,
    speedupInterval: interval,
    efficiency: speedup / workers,
    efficiencyInterval: interval && {
      ...interval,
      low: interval.low / workers,
      high: interval.high / workers,
    },
  };
}

/** Karp and Flatt's serial fraction: the one that Amdahl's law needs to explain this speedup. */
export function karpFlatt(speedup: number, workers: number, referenceWorkers = 1): number | null {
  if (workers <= referenceWorkers) return null;
  return (
    (1 / referenceWorkers - speedup / workers) /
    (speedup * (1 - 1 / workers) - (1 - 1 / referenceWorkers))
  );
}

export interface AmdahlFit {
  serialFraction: number;
  rSquared: number;
  points: number;
}

/** Fits T = serial + parallel/workers. Two points would fit anything, so it takes three. */
export function fitAmdahl(
  points: readonly { workers: number; seconds: number }[],
): AmdahlFit | null {
  if (new Set(points.map(({ workers }) => workers)).size < 3) return null;
  const data = points.map(({ workers, seconds }) => [1 / workers, seconds]);
  const line = linearRegression(data);
  const fit = {
    serialFraction: line.b / (line.b + line.m),
    rSquared: rSquared(data, linearRegressionLine(line)),
  };
  return Number.isFinite(fit.serialFraction + fit.rSquared)
    ? { ...fit, points: points.length }
    : null;
}
