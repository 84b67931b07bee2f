import { linearRegression, linearRegressionLine, median, rSquared } from 'simple-statistics';
import type { Scaling } from '../../reports/record/schema.ts';
import { ratioInterval } from './intervals.ts';

/** Speedup and efficiency from the times of one worker and of `workers`. */
export function strongScaling(
  serial: readonly number[],
  parallel: readonly number[],
  workers: number,
): Scaling {
  const speedup = median([...serial]) / median([...parallel]);
  const interval = workers === 1 ? null : ratioInterval(serial, parallel);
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
export function karpFlatt(speedup: number, workers: number): number | null {
  return workers > 1 ? (1 / speedup - 1 / workers) / (1 - 1 / workers) : null;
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
  if (points.length < 3) return null;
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
