// Mistakes in a user's program that bench must catch from its output alone, and changes that it must
// let pass. Each replaces the one place in membrane/membrane.js that reads `from`.

const GATHER = 'const particles = gathered();';
const afterGathering = (name, code) => ({ name, from: GATHER, to: `$& ${code};` });
const EXCHANGE = /exchange\(\);(?=\s+kick)/;
const STIFFNESS = '(SPEED / h) ** 2';
const ENERGY = 'energyOf(gathered())';

export const PROGRAM_FAULTS = [
  afterGathering('One particle lost', 'particles.splice(500, 1)'),
  {
    name: 'Only the first rank writes',
    from: GATHER,
    to: 'const particles = strips[0].rows.flat();',
  },
  afterGathering('Halo particles written too', 'particles.push(...(strips[0].above ?? []))'),
  afterGathering('One particle written in place of another', 'particles[500] = particles[501]'),
  { name: 'Halo stale at every second step', from: EXCHANGE, to: 'if (step % 2 === 0) $&' },
  { name: 'Halo stale at one step', from: EXCHANGE, to: 'if (step !== 120) $&' },
  {
    name: 'Stiffness off by 0.1% in a patch of the interior',
    from: STIFFNESS,
    to: '$& * (Math.hypot(own[i].x - 0.7, own[i].y - 0.3) < 0.1 ? 1.001 : 1)',
  },
  { name: 'Stopped one step early', from: 'step <= STEPS', to: 'step < STEPS' },
  afterGathering('NaN in one velocity', 'particles[700].vz = NaN'),
  afterGathering('One velocity off by a millionth', 'particles[700].vz *= 1.000001'),
  afterGathering('One velocity never set', 'particles[0].vz = 1e-4 * Math.random()'),
  afterGathering('Velocities reversed', 'for (const it of particles) it.vz *= -1'),
  afterGathering(
    'Field mirrored, with the same totals and extremes',
    'for (const it of particles) it.x = 1 - it.x',
  ),
  afterGathering(
    'Two ids exchanged',
    '[particles[300].id, particles[800].id] = [particles[800].id, particles[300].id]',
  ),
  afterGathering(
    'Mass moved from one edge particle to another',
    '[particles[0].mass, particles[1].mass] = [0.9 * MASS, 1.1 * MASS]',
  ),
  {
    name: 'Energy off by 0.5% for three steps',
    from: ENERGY,
    to: '$& * (Math.abs(step - 90) < 2 ? 1.005 : 1)',
  },
  {
    name: 'Halo counted in the energy',
    from: ENERGY,
    to: 'energyOf([...gathered(), ...(strips[0].above ?? [])])',
  },
  {
    name: 'File cut inside its last number',
    from: /\.\.\.lines\]\.join\('\\n'\)\}\\n`/,
    to: '$&.slice(0, -2)',
  },
  { name: 'No file written', from: /writeFileSync\('final.csv'.*/, to: '' },
];

export const PROGRAM_HARMLESS = [
  afterGathering('Rows in another order on each run', 'particles.sort(() => Math.random() - 0.5)'),
  { name: 'Columns in another order', from: "'vz', 'mass']", to: '$&.reverse()' },
  {
    name: 'Neighbours summed in another order',
    from: 'own[i - 1].z + own[i + 1].z + south[i].z + north[i].z',
    to: 'north[i].z + own[i + 1].z + south[i].z + own[i - 1].z',
  },
  {
    name: 'Energy printed at every fifth step',
    from: 'energies.push(',
    to: 'if (step % 5 === 0) $&',
  },
];
