name: membrane
command: [node, membrane.js, '{workers}']
read: { particles: { pattern: '(\d+) particles' } }
final: { file: final.csv }
curves: { file: energy.dat, time: Time, columns: { kineticEnergy: KE } }
checks:
  # The lattice lowers the frequency of mode (2, 1) by (kh)²/24, 0.14%, which is 0.004 radians by the end.
  - { field: velocity, reference: exact-final.csv, norm: l2, relative: 1%, kind: exact }
  - { curve: kineticEnergy, reference: exact-energy.dat, relative: 1%, kind: exact }
