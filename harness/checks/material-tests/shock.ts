import { MaterialPoint } from '../../../solvers/materials/point.ts';
import {
  ELASTIC,
  K,
  type MaterialTest,
  STEPPED,
  against,
  density,
  plastic,
  shear,
} from './specimens.ts';

const EOS = { c0: 3940, s: 1.49, gamma0: 1.96 };
const FLUID = { ...ELASTIC, youngsModulus: 1e-6, eos: EOS };
const viscosity = { quadratic: 1.5, linear: 0.06 };

/** One step is a jump: its trapezoidal rule for the energy is Rankine and Hugoniot's condition. */
function hugoniot(): MaterialTest[] {
  const test = against('The shock Hugoniot of us = c0 + s·up: p = ρ·us·up and E = ρ·up²/2');
  return [100, 1000, 4000].flatMap((up) => {
    const us = EOS.c0 + EOS.s * up;
    const { pressure, energy } = new MaterialPoint(FLUID).strain({ XX: Math.log(1 - up / us) });
    return [
      test(`shock at ${up} m/s: pressure`, 'Pa', pressure, density * us * up),
      test(`shock at ${up} m/s: energy`, 'Pa', energy, (density * up ** 2) / 2),
    ];
  });
}

function isentrope(): MaterialTest[] {
  const point = new MaterialPoint(FLUID);
  const before = point.strain({ XX: -1e-4 }, { times: 3000 });
  const after = point.strain({ XX: -1e-6 });
  const slope =
    (after.pressure - before.pressure) /
    (density / after.volumeRatio - density / before.volumeRatio);
  return [
    against('c² = dp/dρ along the isentrope')(
      'sound speed under compression',
      'm/s',
      after.soundSpeed,
      Math.sqrt(slope),
      STEPPED,
    ),
  ];
}

function bulkViscosity(): MaterialTest[] {
  const test = against('q = ρh·(1.5·h·ė² − 0.06·c·ė), in compression only');
  const [dt, cell, rate] = [1e-7, 1e-3, -1e5];
  const strained = (sign: number): ReturnType<MaterialPoint['strain']> =>
    new MaterialPoint(ELASTIC, { viscosity }).strain({ XX: sign * rate * dt }, { dt, cell });
  const { volumeRatio, soundSpeed, viscosity: q } = strained(1);
  return [
    test(
      'viscosity in compression',
      'Pa',
      q,
      (density / volumeRatio) * cell * (1.5 * cell * rate ** 2 - 0.06 * soundSpeed * rate),
    ),
    test('viscosity in tension', 'Pa', strained(-1).viscosity, 0),
  ];
}

function failure(): MaterialTest[] {
  const test = against(
    'A point fails at its plastic strain or tensile pressure, and then carries no stress',
  );
  const stepsToFail = (
    point: MaterialPoint,
    step: Parameters<MaterialPoint['strain']>[0],
  ): number => Array.from({ length: 200 }, () => point.strain(step).failed).indexOf(true) + 1;
  const torn = new MaterialPoint({ ...plastic({ B: 0 }), failure: { plasticStrain: 0.505 } });
  const spalled = new MaterialPoint({ ...ELASTIC, failure: { pressure: -1.5e9 } });
  const steps = [stepsToFail(torn, shear(0.01)), stepsToFail(spalled, { XX: 1.5e9 / K / 100.5 })];
  const { vonMises, pressure } = spalled.strain({ XX: -0.1, XY: 0.1 });
  return [
    test('steps of 0.01 to a failure strain of 0.505', '', steps[0] ?? NaN, 51),
    test('steps to a failure pressure of 100.5 steps', '', steps[1] ?? NaN, 101),
    test('stress after failure', 'Pa', vonMises + Math.abs(pressure), 0),
  ];
}

export const SHOCK = [hugoniot, isentrope, bulkViscosity, failure];
