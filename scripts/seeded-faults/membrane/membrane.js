// A stand-in for a user's solver: a square membrane of particles, held at its edges, vibrates in two
// modes. It is cut into strips, each with a halo, as ranks would hold it, but runs in one process.
import { writeFileSync } from 'node:fs';

const ranks = Number(process.argv[2]);
const [N, STEPS, END, SPEED, MASS] = [33, 200, 0.4, 1, 1e-3];
const [h, dt] = [1 / (N - 1), END / STEPS];
const mode = (m, n, x, y) => Math.sin(m * Math.PI * x) * Math.sin(n * Math.PI * y);

function row(j) {
  return Array.from({ length: N }, (_, i) => {
    const [x, y] = [i * h, j * h];
    const z = 0.01 * mode(1, 1, x, y) + 0.004 * mode(2, 1, x, y);
    return { id: j * N + i + 1, x, y, z, vz: 0, mass: MASS };
  });
}

const strips = Array.from({ length: ranks }, (_, rank) => {
  const [first, end] = [rank, rank + 1].map((it) => Math.floor((it * N) / ranks));
  return { rows: Array.from({ length: end - first }, (_, j) => row(first + j)) };
});

const copyOf = (particles) => particles?.map((it) => ({ ...it }));

function exchange() {
  strips.forEach((strip, rank) => {
    strip.below = copyOf(strips[rank - 1]?.rows.at(-1));
    strip.above = copyOf(strips[rank + 1]?.rows[0]);
  });
}

function kick(time) {
  for (const { below, rows, above } of strips) {
    const all = [below, ...rows, above];
    rows.forEach((own, j) => {
      const [south, north] = [all[j], all[j + 2]];
      if (!south || !north) return;
      for (let i = 1; i < N - 1; i++) {
        const sum = own[i - 1].z + own[i + 1].z + south[i].z + north[i].z;
        const stiffness = (SPEED / h) ** 2;
        own[i].vz += time * stiffness * (sum - 4 * own[i].z);
      }
    });
  }
}

const gathered = () => strips.flatMap(({ rows }) => rows.flat());
const energyOf = (particles) => particles.reduce((sum, it) => sum + (it.mass * it.vz ** 2) / 2, 0);

console.log(`${gathered().length} particles`);
const energies = ['Time KE', '0 0'];
exchange();
for (let step = 1; step <= STEPS; step++) {
  kick(dt / 2);
  for (const particle of gathered()) particle.z += dt * particle.vz;
  exchange();
  kick(dt / 2);
  energies.push(`${step * dt} ${energyOf(gathered())}`);
}

const particles = gathered();
const columns = ['id', 'x', 'y', 'z', 'vx', 'vy', 'vz', 'mass'];
const lines = particles.map((it) => columns.map((name) => it[name] ?? 0).join(','));
writeFileSync('final.csv', `${[columns.join(','), ...lines].join('\n')}\n`);
writeFileSync('energy.dat', `${energies.join('\n')}\n`);
