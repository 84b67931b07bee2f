// The continuous membrane's closed form, as the reference files that membrane.yaml names.
const [N, END, MASS] = [33, 0.4, 1e-3];
const MODES = [
  { m: 1, n: 1, amplitude: 0.01 },
  { m: 2, n: 1, amplitude: 0.004 },
];

function particlesAt(time) {
  return Array.from({ length: N * N }, (_, k) => {
    const [x, y] = [(k % N) / (N - 1), Math.floor(k / N) / (N - 1)];
    let [z, vz] = [0, 0];
    for (const { m, n, amplitude } of MODES) {
      const shape = amplitude * Math.sin(m * Math.PI * x) * Math.sin(n * Math.PI * y);
      const frequency = Math.PI * Math.hypot(m, n);
      z += shape * Math.cos(frequency * time);
      vz -= shape * frequency * Math.sin(frequency * time);
    }
    return { id: k + 1, x, y, z, vx: 0, vy: 0, vz, mass: MASS };
  });
}

export function referenceFiles() {
  const final = particlesAt(END);
  // These times are none of the program's, but for the two ends.
  const energies = Array.from({ length: 74 }, (_, k) => (k * END) / 73).map((time) => [
    time,
    particlesAt(time).reduce((sum, { vz }) => sum + (MASS * vz ** 2) / 2, 0),
  ]);
  const table = (rows, between) => `${rows.map((row) => row.join(between)).join('\n')}\n`;
  return {
    'exact-final.csv': table([Object.keys(final[0]), ...final.map(Object.values)], ','),
    'exact-energy.dat': table([['Time', 'KE'], ...energies], ' '),
  };
}
