import { MaterialPoint } from '../../../solvers/materials/point.ts';
import type { Fracture } from '../../../solvers/problem.ts';
import { A, type MaterialTest, against, plastic, shear } from './specimens.ts';

const CONSTANTS = { D1: -0.09, D2: 0.25, D3: -0.5, D4: 0.014, D5: 3.87, minStrain: 0 };
const [INCREMENT, DT] = [1e-4, 1e-9];

/** The damage per plastic strain of a yielding point, a quarter of the way to melting. */
function damageRate(triaxiality: number, limits: Partial<Fracture> = {}): number {
  const material = {
    ...plastic({ B: 0, meltTemperature: 1298 }),
    fracture: { ...CONSTANTS, ...limits },
  };
  const point = new MaterialPoint(material, { temperature: 548 });
  point.strain(shear(0.01));
  return point.damage(-triaxiality * A, INCREMENT, DT) / INCREMENT;
}

function johnsonCookFracture(): MaterialTest[] {
  const test = against(
    'ε_f = (D1 + D2·exp(D3·η))(1 + D4·ln ε̇*)(1 + D5·T*), and damage is Δε_p/ε_f',
  );
  const { D1, D2, D3, D4, D5 } = CONSTANTS;
  const exact = (eta: number): number =>
    (D1 + D2 * Math.exp(D3 * eta)) * (1 + D4 * Math.log(INCREMENT / DT)) * (1 + D5 / 4);
  return [
    test('damage per strain in tension', '', damageRate(1 / 3), 1 / exact(1 / 3)),
    test('damage per strain in compression', '', damageRate(-1), 1 / exact(-1)),
    test('damage per strain at a least strain of 2', '', damageRate(0, { minStrain: 2 }), 0.5),
    test('damage below the least triaxiality', '', damageRate(-0.1, { minTriaxiality: 0 }), 0),
  ];
}

export const FRACTURE = [johnsonCookFracture];
