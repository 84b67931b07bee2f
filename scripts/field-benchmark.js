// Measures a whole `bench run` that reads a program's particles and a reference, pairs them and
// compares a field. An outer bench times it, in turns with a run that reads nothing.
// Usage: node scripts/field-benchmark.js [PARTICLES] [REPEATS] [A WORD OF THE FORMATS' NAMES]
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { stringify } from 'yaml';

const [count = 1e6, repeats = 3] = process.argv.slice(2, 4).map(Number);
const word = process.argv[4] ?? '';
const BENCH = fileURLToPath(new URL('../dist/harness/bench.js', import.meta.url));
const NAMES = ['id', 'x', 'y', 'z', 'vx', 'vy', 'vz', 'mass', 'pressure', 'plasticStrain'];
const ROWS_AT_ONCE = 10_000;
/** Stepping by a prime visits every particle once, in a scattered order. */
const ORDERS = { reference: (n) => n, result: (n) => (n * 1_000_003) % count };

/** A cube that is filled evenly, and fields that have all their digits. */
function valueOf(particle, column) {
  if (column === 0) return particle + 1;
  return (particle * Math.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23][column - 1]) + 0.1) % 1;
}

function writeTable(file, order, digits) {
  const cell = (particle, column) =>
    column === 0 ? particle + 1 : valueOf(particle, column).toExponential(digits - 1);
  writeFileSync(file, `${NAMES.join(',')}\n`);
  for (let first = 0; first < count; first += ROWS_AT_ONCE) {
    const rows = Array.from({ length: Math.min(ROWS_AT_ONCE, count - first) }, (_, n) =>
      NAMES.map((_, column) => cell(order(first + n), column)).join(','),
    );
    writeFileSync(file, `${rows.join('\n')}\n`);
  }
}

function writeVtk(file, order) {
  const arrays = [
    { name: 'Points', columns: [1, 2, 3] },
    { name: 'velocity', columns: [4, 5, 6] },
    ...[0, 7, 8, 9].map((column) => ({ name: NAMES[column], columns: [column] })),
  ];
  let end = 0;
  const [points, ...others] = arrays.map(({ name, columns: { length } }) => {
    const offset = end;
    end += 8 + 8 * count * length;
    return `<DataArray type="Float64" Name="${name}" NumberOfComponents="${length}" format="appended" offset="${offset}"/>`;
  });
  writeFileSync(
    file,
    `<VTKFile type="PolyData" version="1.0" byte_order="LittleEndian" header_type="UInt64"><PolyData>
<Piece NumberOfPoints="${count}"><Points>${points}</Points><PointData>${others.join('')}</PointData></Piece>
</PolyData><AppendedData encoding="raw">_`,
  );
  for (const { columns } of arrays) {
    const { length } = columns;
    const values = new Float64Array(count * length).map((_, n) =>
      valueOf(order(Math.floor(n / length)), columns[n % length]),
    );
    writeFileSync(file, BigUint64Array.of(BigInt(values.byteLength)));
    writeFileSync(file, values);
  }
  writeFileSync(file, '</AppendedData></VTKFile>\n');
}

const FORMATS = {
  'vtk.vtp': writeVtk,
  '9-digits.csv': (file, order) => writeTable(file, order, 9),
  '17-digits.csv': (file, order) => writeTable(file, order, 17),
};

/** Returns the names of the solver files. */
function writeInputs(cwd, name, write) {
  for (const [side, order] of Object.entries(ORDERS)) {
    const file = openSync(join(cwd, `${side}-${name}`), 'w');
    write(file, order);
    closeSync(file);
  }
  return ['id', 'position'].map((match) => {
    const solver = {
      name: 'link',
      command: ['sh', '-c', `ln "$FROM/result-${name}" ${name}`],
      env: { FROM: '{dir}' },
      final: { file: name, match },
      checks: [{ field: 'velocity', reference: `reference-${name}`, relative: 1e-9 }],
    };
    writeFileSync(join(cwd, `${name}-by-${match}.yaml`), stringify(solver));
    return `${name}-by-${match}`;
  });
}

const cwd = mkdtempSync(join(tmpdir(), 'bench-fields-'));
try {
  const names = Object.entries(FORMATS)
    .filter(([name]) => name.includes(word))
    .flatMap(([name, write]) => writeInputs(cwd, name, write));
  writeFileSync(join(cwd, 'nothing.yaml'), stringify({ name: 'nothing', command: ['true'] }));
  const inner = [
    process.execPath,
    BENCH,
    'run',
    '--repeats',
    '1',
    '--solver',
    `${cwd}/{file}.yaml`,
  ];
  const flags = ['--repeats', String(repeats), '--sweep', `file=${['nothing', ...names].join()}`];
  const { stdout } = await execa(
    process.execPath,
    [BENCH, 'run', '--json', ...flags, '--', ...inner],
    { cwd },
  );
  console.log('| Files | Seconds | Peak MB |\n| --- | --: | --: |');
  for (const { parameters, medianSeconds, peakMemoryBytes } of JSON.parse(stdout).points)
    console.log(
      `| ${parameters.file} | ${medianSeconds.toFixed(1)} | ${(peakMemoryBytes / 1e6).toFixed(0)} |`,
    );
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
