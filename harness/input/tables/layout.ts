// How a case or a solver file describes a file of particles.
export const PARTICLE_FORMATS = ['csv', 'tecplot', 'lammps', 'vtk', 'hdf5'] as const;
export type ParticleFormat = (typeof PARTICLE_FORMATS)[number];

/** The SI unit of each kind of column. */
export const DIMENSIONS = {
  length: 'm',
  velocity: 'm/s',
  mass: 'kg',
  pressure: 'Pa',
  temperature: 'K',
};

/** The keys of `columns` that mean something to bench. Any other names a field of the user's own. */
export const COLUMN_KEYS = [
  ...['position', 'x', 'y', 'z', 'velocity', 'vx', 'vy', 'vz'],
  ...['mass', 'pressure', 'temperature', 'plasticStrain', 'id', 'body', 'time', 'step'],
];

export interface Layout {
  /** Absent: as the file looks. */
  format?: ParticleFormat;
  /** For columns whose headings give none. */
  units?: Partial<Record<keyof typeof DIMENSIONS, string>>;
  /** Where the file's names are not the usual ones, and the user's own fields. */
  columns?: Partial<Record<string, string>>;
  /** Whether files, zones or blocks that give no time are frames or parts. Absent: as they look. */
  series?: boolean;
}
