import { MaterialPoint } from '../../../solvers/materials/point.ts';
import {
  A,
  B,
  G,
  type MaterialTest,
  STEPPED,
  against,
  density,
  plastic,
  shear,
} from './specimens.ts';

const [MELT, ROOM, SPECIFIC_HEAT] = [1356, 298, 383];

function bilinear(): MaterialTest[] {
  const test = against('The bilinear law in uniaxial strain, which yields at 2G·ε = A');
  const plasticAt = (strain: number): number =>
    new MaterialPoint(plastic()).strain({ XX: -strain }).plasticStrain;
  const exact = (strain: number): number => (2 * G * strain - A) / (3 * G + B);
  const limit = A / (2 * G);
  const { vonMises } = new MaterialPoint(plastic()).strain({ XX: -1e-4 }, { times: 500 });
  return [
    test('plastic strain just below the elastic limit', '', plasticAt(0.999 * limit), 0),
    test(
      'plastic strain just above the elastic limit',
      '',
      plasticAt(1.001 * limit),
      exact(1.001 * limit),
    ),
    test('linear hardening', 'Pa', vonMises, A + B * exact(0.05)),
  ];
}

function powerHardening(): MaterialTest[] {
  const test = against(
    'Johnson-Cook hardening, A + B·εⁿ, with elastic and plastic strain adding up',
  );
  return [0, 0.05, 0.31, 2].flatMap((n) =>
    [1, 300].map((times) => {
      const { vonMises } = new MaterialPoint(plastic({ n })).strain(shear(0.3 / times), { times });
      return test(
        `hardening, n = ${n}, ${times === 1 ? 'at once' : 'in steps'}`,
        'Pa',
        vonMises,
        A + B * (0.3 - vonMises / (3 * G)) ** n,
      );
    }),
  );
}

function rateDependence(): MaterialTest[] {
  const test = against('Johnson-Cook rate factor, 1 + C·ln ε̇*, and 1 below the reference rate');
  return [1e-3, 1e3, 1e6].map((rate) => {
    const point = new MaterialPoint(plastic({ B: 0, C: 0.025, referenceRate: 2 }));
    const { vonMises } = point.strain(shear(1e-3), { dt: 1e-3 / rate, times: 100 });
    return test(
      `flow stress at ${rate} per second`,
      'Pa',
      vonMises,
      A * (1 + 0.025 * Math.log(Math.max(1, rate / 2))),
    );
  });
}

function temperatureDependence(): MaterialTest[] {
  const test = against(
    'Johnson-Cook thermal factor, 1 − T*ᵐ, between room temperature and melting',
  );
  return [200, 700, 1300, 2000].map((temperature) => {
    const point = new MaterialPoint(plastic({ B: 0, m: 1.09, meltTemperature: MELT }), {
      temperature,
    });
    const homologous = Math.min(1, Math.max(0, (temperature - ROOM) / (MELT - ROOM)));
    return test(
      `share of strength left at ${temperature} K`,
      '',
      point.strain(shear(0.1)).vonMises / A,
      1 - homologous ** 1.09,
    );
  });
}

function adiabaticSoftening(): MaterialTest[] {
  const test = against('With m = 1 the flow stress decays as exp(−χ·A·ε/(ρ·c·ΔT))');
  const point = new MaterialPoint(
    plastic({ B: 0, m: 1, meltTemperature: MELT, specificHeat: SPECIFIC_HEAT }),
  );
  const { vonMises, temperature, plasticStrain } = point.strain(shear(1e-4), { times: 1e5 });
  const decay = Math.exp((-0.9 * A * plasticStrain) / (density * SPECIFIC_HEAT * (MELT - ROOM)));
  return [
    test('adiabatic softening: flow stress', 'Pa', vonMises, A * decay, STEPPED),
    test(
      'adiabatic softening: temperature',
      'K',
      temperature,
      MELT - (MELT - ROOM) * decay,
      STEPPED,
    ),
  ];
}

export const PLASTICITY = [
  bilinear,
  powerHardening,
  rateDependence,
  temperatureDependence,
  adiabaticSoftening,
];
