import { MaterialPoint } from '../../../solvers/materials/point.ts';
import { ELASTIC, G, K, type MaterialTest, STEPPED, against, density, nu } from './specimens.ts';

/** Each plane, as its shear, the reverse shear, and its two normal components. */
const PLANES = [
  ['XY', 'YX', 'XX', 'YY'],
  ['YZ', 'ZY', 'YY', 'ZZ'],
  ['ZX', 'XZ', 'ZZ', 'XX'],
] as const;

function uniaxialStrain(): MaterialTest[] {
  const test = against('Hooke’s law in uniaxial strain');
  const [M, strain] = [K + (4 / 3) * G, -1e-5];
  return PLANES.flatMap(([, , along, across]) => {
    const { s, pressure, energy, soundSpeed } = new MaterialPoint(ELASTIC).strain(
      { [along]: strain / 100 },
      { times: 100 },
    );
    const name = `uniaxial strain ${along.toLowerCase()}`;
    return [
      test(`${name}: axial stress`, 'Pa', s[along] - pressure, M * strain),
      test(`${name}: lateral stress`, 'Pa', s[across] - pressure, (M * strain * nu) / (1 - nu)),
      test(`${name}: stored energy`, 'Pa', energy, (M * strain ** 2) / 2, STEPPED),
      test(`${name}: sound speed`, 'm/s', soundSpeed, Math.sqrt(M / density), STEPPED),
    ];
  });
}

function simpleShear(): MaterialTest[] {
  const test = against('The Jaumann rate in simple shear: G·sin γ and G·(1 − cos γ)');
  return PLANES.flatMap(([ab, , aa]) => {
    const { s } = new MaterialPoint(ELASTIC).strain({ [ab]: 1e-5 }, { times: 1e5 });
    const name = `simple shear ${ab.toLowerCase()}`;
    return [
      test(`${name}: shear stress`, 'Pa', s[ab], G * Math.sin(1), STEPPED),
      test(`${name}: normal stress`, 'Pa', s[aa], G * (1 - Math.cos(1)), STEPPED),
    ];
  });
}

function rigidRotation(): MaterialTest[] {
  const test = against('A quarter turn carries the stress with it, and does no work');
  return PLANES.flatMap(([ab, ba, aa, bb]) => {
    const point = new MaterialPoint(ELASTIC);
    const before = point.strain({ XX: 1e-4, YY: -3e-4, ZZ: 2e-4, XY: 1e-4, YZ: 2e-4, ZX: -1e-4 });
    const angle = Math.PI / 2 / 2e5;
    const after = point.strain({ [ab]: angle, [ba]: -angle }, { times: 2e5 });
    const name = `rigid rotation ${ab.toLowerCase()}`;
    return [
      test(`${name}: normal stress`, 'Pa', after.s[aa], before.s[bb], STEPPED),
      test(`${name}: shear stress`, 'Pa', after.s[ab], -before.s[ab], STEPPED),
      test(`${name}: von Mises stress`, 'Pa', after.vonMises, before.vonMises, STEPPED),
      test(`${name}: energy`, 'Pa', after.energy, before.energy),
    ];
  });
}

export const ELASTICITY = [uniaxialStrain, simpleShear, rigidRotation];
