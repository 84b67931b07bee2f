// One material point, driven along a strain path through the kernels that the solvers use.
import type { Material, Problem } from '../problem.ts';
import { FIRST_ADDRESS, createMemory } from '../wasm/arena.ts';
import { instantiate } from '../wasm/instantiate.ts';
import { RecordLayout, V128_BYTES } from '../wasm/record-layout.ts';
import { initialTemperature, materialRecord } from './constants.ts';
import * as at from './kernels/layout.ts';

// The addresses of the records. Each point has a memory of its own.
const memoryLayout = new RecordLayout('memory of one material point');
memoryLayout.block(FIRST_ADDRESS);
const MATERIAL = memoryLayout.block(at.MATERIAL_BYTES);
const POINT = memoryLayout.block(at.POINT_BYTES, V128_BYTES);
const INTERMEDIATES = memoryLayout.block(at.INTERMEDIATE_BYTES, V128_BYTES);
const GRADIENT = memoryLayout.block(at.GRADIENT_BYTES, V128_BYTES);

const COMPONENTS = ['XX', 'XY', 'XZ', 'YX', 'YY', 'YZ', 'ZX', 'ZY', 'ZZ'] as const;

/** One step's ∂v_a/∂x_b·Δt, by ab. What is absent is 0. */
export type Gradient = Partial<Record<(typeof COMPONENTS)[number], number>>;

export interface PointState {
  /** The deviatoric stress. */
  s: Record<'XX' | 'YY' | 'ZZ' | 'XY' | 'YZ' | 'ZX', number>;
  vonMises: number;
  pressure: number;
  viscosity: number;
  volumeRatio: number;
  /** Per initial volume. */
  energy: number;
  plasticStrain: number;
  temperature: number;
  soundSpeed: number;
  failed: boolean;
}

interface Kernels {
  updatePoint(
    material: number,
    point: number,
    intermediates: number,
    gradient: number,
    dt: number,
    cell: number,
  ): number;
  damageOf(
    material: number,
    point: number,
    pressure: number,
    increment: number,
    dt: number,
  ): number;
}

export class MaterialPoint {
  private readonly memory = createMemory();
  private readonly kernels = instantiate('materials', this.memory) as Kernels;
  private readonly f64 = new Float64Array(this.memory.buffer);

  constructor(
    material: Material,
    start: { temperature?: number; viscosity?: Problem['bulkViscosity'] } = {},
  ) {
    const { temperature = initialTemperature(material), viscosity = { quadratic: 0, linear: 0 } } =
      start;
    this.f64.set(materialRecord(material, viscosity), MATERIAL / 8);
    this.f64[(POINT + at.POINT_VOLUME_RATIO) / 8] = 1;
    this.f64[(POINT + at.POINT_TEMPERATURE) / 8] = temperature;
  }

  /** What a step of `dt` with this much plastic strain would add to the damage, as the point is now. */
  damage(pressure: number, increment: number, dt: number): number {
    return this.kernels.damageOf(MATERIAL, POINT, pressure, increment, dt);
  }

  /** Takes the same step `times` times. */
  strain(gradient: Gradient, { times = 1, dt = 1, cell = 1 } = {}): PointState {
    for (const ab of COMPONENTS) this.f64[(GRADIENT + at[`D_${ab}`]) / 8] = gradient[ab] ?? 0;
    let soundSpeed = NaN;
    for (let n = 0; n < times; n++)
      soundSpeed = this.kernels.updatePoint(MATERIAL, POINT, INTERMEDIATES, GRADIENT, dt, cell);

    const field = (offset: number): number => this.f64[(POINT + offset) / 8] ?? NaN;
    const [XX, YY] = [field(at.POINT_SXX), field(at.POINT_SYY)];
    const [XY, YZ, ZX] = [field(at.POINT_SXY), field(at.POINT_SYZ), field(at.POINT_SXZ)];
    return {
      s: { XX, YY, ZZ: -XX - YY, XY, YZ, ZX },
      vonMises: Math.sqrt(
        1.5 * (XX ** 2 + YY ** 2 + (XX + YY) ** 2) + 3 * (XY ** 2 + YZ ** 2 + ZX ** 2),
      ),
      pressure: field(at.POINT_PRESSURE),
      viscosity: field(at.POINT_VISCOSITY),
      volumeRatio: field(at.POINT_VOLUME_RATIO),
      energy: field(at.POINT_ENERGY),
      plasticStrain: field(at.POINT_PLASTIC_STRAIN),
      temperature: field(at.POINT_TEMPERATURE),
      soundSpeed,
      failed: new Uint16Array(this.memory.buffer)[(POINT + at.POINT_FAILED) / 2] === 1,
    };
  }
}
