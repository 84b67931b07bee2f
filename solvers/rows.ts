// A final state as plain rows of numbers, for methods that have nodes as well as particles.
import { AXES, tripleAt } from './problem.ts';
import { type Face, type FinalState, type Particle, blankParticle } from './solver.ts';
import { F64_BYTES, RecordLayout } from './wasm/record-layout.ts';

const rowLayout = new RecordLayout('row of a final state');
const column = (count = 1): number => rowLayout.f64(count) / F64_BYTES;
const ID = column();
const BODY = column();
const RADIUS = column();
const POSITION = column(3);
const VELOCITY = column(3);
const MASS = column();
const PRESSURE = column();
const PLASTIC_STRAIN = column();
const TEMPERATURE = column();
const STATE = column();
const ROW = rowLayout.end() / F64_BYTES;

// A face takes two rows. The first has its body and plastic strain where a particle has them.
const CONTACT_OWNER = RADIUS;
// The second has its four corners, after the id.
const FIRST_CORNER = ID + 1;
rowLayout.require(FIRST_CORNER + 12 <= ROW, 'the four corners of a face must fit after the id');

/** In place of a particle's id. */
const [NODE, FACE, CORNERS] = [-1, -2, -3];
const [LIVE, FAILED, REMOVED] = [0, 1, 2];

export class RowWriter {
  private readonly values: number[] = [];

  /** With a `radius`, the particle also marks its body's extent. */
  particle(particle: Omit<Particle, 'owner'>, radius = NaN): void {
    const { values } = this;
    const row = this.addRow(particle.id);
    values[row + BODY] = particle.body;
    values[row + RADIUS] = radius;
    for (const axis of AXES) {
      values[row + POSITION + axis] = particle.position[axis];
      values[row + VELOCITY + axis] = particle.velocity[axis];
    }
    values[row + MASS] = particle.mass;
    values[row + PRESSURE] = particle.pressure;
    values[row + PLASTIC_STRAIN] = particle.plasticStrain;
    values[row + TEMPERATURE] = particle.temperature;
    values[row + STATE] = particle.removed ? REMOVED : particle.failed ? FAILED : LIVE;
  }

  node(body: number, position: Particle['position']): void {
    this.particle({ ...blankParticle(), id: NODE, body, position }, 0);
  }

  face({ body, plasticStrain, contactOwner, corners }: Omit<Face, 'owner'>): void {
    const { values } = this;
    const row = this.addRow(FACE);
    values[row + BODY] = body;
    values[row + PLASTIC_STRAIN] = plasticStrain;
    values[row + CONTACT_OWNER] = contactOwner;
    const first = this.addRow(CORNERS) + FIRST_CORNER;
    corners.flat().forEach((coordinate, n) => (values[first + n] = coordinate));
  }

  get rows(): Float64Array {
    return Float64Array.from(this.values);
  }

  /** Returns where the new row starts. */
  private addRow(id: number): number {
    const start = this.values.length;
    for (let n = 0; n < ROW; n++) this.values.push(n === ID ? id : NaN);
    return start;
  }
}

function facesIn(values: Float64Array, owner: number): Face[] {
  const faces: Face[] = [];
  for (let at = 0; at < values.length; at += ROW) {
    if (values[at + ID] !== FACE) continue;
    const body = values[at + BODY] ?? 0;
    const plasticStrain = values[at + PLASTIC_STRAIN] ?? NaN;
    const contactOwner = values[at + CONTACT_OWNER] ?? 0;
    const corners = [0, 1, 2, 3].map((n) =>
      tripleAt([...values.subarray(at + ROW + FIRST_CORNER, at + 2 * ROW)], n),
    );
    faces.push({ body, plasticStrain, contactOwner, corners, owner });
  }
  return faces;
}

/** `records` has the rows of each worker. */
export function readRows(records: readonly Float64Array[]): FinalState {
  function eachRow(visit: (row: Particle, radius: number) => void): void {
    const row = blankParticle();
    records.forEach((values, owner) => {
      for (let at = 0; at < values.length; at += ROW) {
        const field = (n: number): number => values[at + n] ?? NaN;
        if (field(ID) < NODE) continue;
        for (let axis = 0; axis < 3; axis++) {
          row.position[axis] = field(POSITION + axis);
          row.velocity[axis] = field(VELOCITY + axis);
        }
        [row.id, row.body, row.mass, row.owner] = [field(ID), field(BODY), field(MASS), owner];
        [row.pressure, row.plasticStrain, row.temperature] = [
          field(PRESSURE),
          field(PLASTIC_STRAIN),
          field(TEMPERATURE),
        ];
        [row.failed, row.removed] = [field(STATE) !== LIVE, field(STATE) === REMOVED];
        visit(row, field(RADIUS));
      }
    });
  }

  let particles = 0;
  eachRow(({ id }) => (particles += Number(id !== NODE)));
  return {
    particles,
    faces: () => records.flatMap(facesIn),
    eachParticle: (visit) => {
      eachRow((row) => {
        if (row.id !== NODE) visit(row);
      });
    },
    eachMarker: (visit) => {
      eachRow(({ body, position }, radius) => {
        if (radius >= 0) visit(body, position, radius);
      });
    },
  };
}
