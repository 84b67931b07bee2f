import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { scratch } from '../../testing/files.ts';
import { has } from '../../testing/programs.ts';
import { InputError } from '../input-error.ts';
import { lastValueOf, readColumns } from '../tables/index.ts';
import { readParticleSet } from './index.ts';

const PYTHON = '/usr/bin/python3';
const WRITER = fileURLToPath(new URL('../../testing/write-particles.py', import.meta.url));
const COUNT = 12_001;
const hasModule = (name) =>
  process.env.CI === 'true' || spawnSync(PYTHON, ['-c', `import ${name}`]).status === 0;

function written(kind, count = COUNT) {
  const folder = scratch();
  const { status, stderr } = spawnSync(PYTHON, [WRITER, kind, folder, String(count)]);
  expect(status, String(stderr)).toBe(0);
  return folder;
}

/** Legacy ASCII files have eleven digits of a double, and six of a float. */
function expectKnown({ count, columns, singlePrecision }, name) {
  const known = {
    x: (n) => n / 7,
    y: (n) => -n / 3,
    z: (n) => (n % 5) + 0.25,
    vy: (n) => (-2 * n) / 3,
    plasticStrain: (n) => n / 1024,
    id: (n) => n,
  };
  expect(count, name).toBe(COUNT);
  expect(singlePrecision, name).toEqual(['vx', 'vy', 'vz']);
  for (const [field, at] of Object.entries(known)) {
    const tolerance = field === 'vy' ? 1e-5 : 1e-10;
    const wrong = columns[field].findIndex(
      (value, n) => Math.abs(value - at(n)) > tolerance * Math.abs(at(n)),
    );
    expect(wrong, `${field} of ${name}`).toBe(-1);
  }
}

test.skipIf(!hasModule('vtkmodules'))(
  'every form that VTK writes gives the same particles',
  async () => {
    const folder = written('vtk');
    const read = (name) => readParticleSet(join(folder, name), {});
    const names = readdirSync(folder).filter((name) => name.startsWith('whole'));
    expect(names).toHaveLength(104);
    for (const name of names) {
      const set = await read(name);
      expectKnown(set, name);
      expect(set, name).toMatchObject({ time: 0.5, notes: [] });
      const bytes = readFileSync(join(folder, name));
      writeFileSync(join(folder, 'cut'), bytes.subarray(0, bytes.length / 8));
      await expect(read('cut'), name).rejects.toThrow(InputError);
    }
    await expect(read('lzma.vtp')).rejects.toThrow('vtkLZMADataCompressor, which cannot be read');

    writeFileSync(
      join(folder, 'series.pvd'),
      '<VTKFile type="Collection"><Collection><DataSet timestep="10" file="ranks.pvtu"/><DataSet timestep="9" file="lzma.vtp"/></Collection></VTKFile>',
    );
    for (const name of ['pieces.vtu', 'ranks.pvtu', 'ranks_*.vtu', 'series.pvd']) {
      const set = await read(name);
      expectKnown(set, name);
      expect(set.notes).toEqual([
        `The points of ${name} that vtkGhostType marks as ghosts are left out.`,
      ]);
    }
    const { time, files } = await read('series.pvd');
    expect(time).toBe(10);
    expect(files.map((file) => basename(file))).toEqual(
      expect.arrayContaining(['series.pvd', 'ranks.pvtu', 'ranks_2.vtu']),
    );
    await expect(
      readParticleSet(join(folder, names[0]), { columns: { body: 'owner' } }),
    ).rejects.toThrow('owner is given on cells');
  },
);

test.skipIf(!hasModule('h5py'))(
  'every form that h5py writes gives the same particles',
  async () => {
    const folder = written('hdf5');
    const named = { position: '/particles/x', plasticStrain: '/particles/eps' };
    const read = (name, columns = named) => readParticleSet(join(folder, name), { columns });
    copyFileSync(join(folder, 'plain.h5'), join(folder, 'rank0.h5'));
    copyFileSync(join(folder, 'empty.h5'), join(folder, 'rank1.h5'));
    for (const name of ['plain.h5', 'transposed.h5', 'gzip.h5', 'big-endian.h5', 'rank*.h5']) {
      const set = await read(name);
      expectKnown(set, name);
      expect(set, name).toMatchObject({ time: 0.5, notes: [] });
    }
    expectKnown(await read('plain.h5', { plasticStrain: 'eps' }), 'by usual names');
    expect((await read('flat.h5')).notes).toEqual([expect.stringContaining('two-dimensional')]);
    const { columns } = await read('steps.h5', { x: 'Step#1/x' });
    expect(columns.z[1]).toBeCloseTo(1.25, 12);
    expect((await read('steps.h5', {})).notes).toContainEqual(expect.stringContaining('/Step#1,'));
    await expect(read('lzf.h5')).rejects.toThrow('compressed with lzf');
    await expect(read('plain.h5', { position: '/no/x' })).rejects.toThrow('has no data set /no/x');
    writeFileSync(join(folder, 'cut.h5'), readFileSync(join(folder, 'plain.h5')).subarray(0, 9000));
    await expect(read('cut.h5')).rejects.toThrow(/as HDF5: truncated/);
  },
);

const DECK = `units si
region all block 0 2 0 2 0 2
create_box 1 all
lattice sc 1 origin 0.25 0.25 0.25
create_atoms 1 box
mass 1 2
velocity all set 0.5 0 0 units box
neighbor 0.1 nsq
fix move all nve
timestep 0.01
thermo 5
thermo_style custom step time ke
dump scaled all atom 10 scaled.dump
dump each all custom 10 each.*.dump id x y z vx vy vz
dump_modify each time yes units yes
run 10
run 10
`;

test.skipIf(!has('lmp'))('the dumps and the log of LAMMPS give its last step', async () => {
  const cwd = scratch({ deck: DECK });
  const { status, stdout } = spawnSync('lmp', ['-in', 'deck'], { cwd, encoding: 'utf8' });
  expect(status, stdout).toBe(0);
  for (const name of ['scaled.dump', 'each.*.dump']) {
    const { count, columns, notes } = await readParticleSet(join(cwd, name), {});
    expect({ count, notes }).toEqual({ count: 8, notes: [] });
    expect(Math.min(...columns.x)).toBeCloseTo(0.25 + 0.5 * 0.2, 6);
  }
  expect(lastValueOf('log', stdout, { name: 'Time', si: 's' })).toBe(0.2);
  const [steps, energy] = readColumns(join(cwd, 'log.lammps'), [
    { names: ['step'] },
    { names: ['KinEng'] },
  ]);
  expect([...steps.values]).toEqual([0, 5, 10, 10, 15, 20]);
  expect(energy.values[5]).toBeCloseTo(2, 6);
});
