// Particles as a VTK unstructured grid of vertices, with its data appended in raw binary.
import { type FinalState, type Particle, blankParticle } from '../../../../solvers/solver.ts';

const TYPES = {
  Float64: Float64Array,
  Int64: BigInt64Array,
  UInt32: Uint32Array,
  UInt8: Uint8Array,
};
const VERTEX = 1;

interface Field {
  name: string;
  type: 'Float64' | 'UInt32' | 'UInt8';
  of(particle: Readonly<Particle>): number[];
}

const FIELDS: Field[] = [
  { name: 'position', type: 'Float64', of: (it) => it.position },
  { name: 'velocity', type: 'Float64', of: (it) => it.velocity },
  ...(['mass', 'pressure', 'plasticStrain', 'temperature'] as const).map((name): Field => ({
    name,
    type: 'Float64',
    of: (it) => [it[name]],
  })),
  ...(['id', 'body', 'owner'] as const).map((name): Field => ({
    name,
    type: 'UInt32',
    of: (it) => [it[name]],
  })),
  ...(['failed', 'removed'] as const).map((name): Field => ({
    name,
    type: 'UInt8',
    of: (it) => [Number(it[name])],
  })),
];

/** The file's bytes, in pieces. All values are SI. */
export function vtuOf({ particles, eachParticle }: FinalState, time: number): Uint8Array[] {
  const blocks: Uint8Array[] = [];
  let offset = 0;
  const array = (
    name: string,
    type: keyof typeof TYPES,
    data: ArrayBufferView,
    more = '',
  ): string => {
    const element = `<DataArray Name="${name}" type="${type}"${more} format="appended" offset="${offset}"/>`;
    blocks.push(
      new Uint8Array(BigUint64Array.of(BigInt(data.byteLength)).buffer),
      new Uint8Array(data.buffer),
    );
    offset += 8 + data.byteLength;
    return element;
  };
  const [position = '', ...fields] = FIELDS.map((field) => {
    const width = field.of(blankParticle()).length;
    const values = new TYPES[field.type](width * particles);
    let n = 0;
    eachParticle((particle) => {
      values.set(field.of(particle), width * n++);
    });
    return array(field.name, field.type, values, ` NumberOfComponents="${width}"`);
  });
  const counting = (first: number): BigInt64Array =>
    BigInt64Array.from({ length: particles }, (_, n) => BigInt(first + n));
  const header = `<?xml version="1.0"?>
<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">
<UnstructuredGrid>
<FieldData>${array('TimeValue', 'Float64', Float64Array.of(time), ' NumberOfTuples="1"')}</FieldData>
<Piece NumberOfPoints="${particles}" NumberOfCells="${particles}">
<Points>${position}</Points>
<PointData Scalars="plasticStrain" Vectors="velocity">
${fields.join('\n')}
</PointData>
<Cells>
${array('connectivity', 'Int64', counting(0))}
${array('offsets', 'Int64', counting(1))}
${array('types', 'UInt8', new Uint8Array(particles).fill(VERTEX))}
</Cells>
</Piece>
</UnstructuredGrid>
<AppendedData encoding="raw">
_`;
  return [Buffer.from(header), ...blocks, Buffer.from('\n</AppendedData>\n</VTKFile>\n')];
}
