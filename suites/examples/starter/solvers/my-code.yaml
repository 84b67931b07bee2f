# yaml-language-server: $schema=../.bench/solver.schema.json
# How to run your program, and how to read its metrics. Each trial runs in a folder of its own.
name: my-code
# An argument list, with no shell. A file beside this one is found by its name. With MPI, such as:
#   command: [mpirun, -np, '{workers}', ./solver, input.deck]
command: [node, my-code.mjs, input.deck]
# With OpenMP. Until {workers} stands somewhere, the program runs on one worker only.
# env: { OMP_NUM_THREADS: '{workers}' }
templates:
  input.deck: my-code.deck # made for each trial, with the case's values filled in
read: # from its output; the last match counts
  seconds: { pattern: 'Loop time (\S+)' } # absent: the wall time of the process
  particles: { pattern: 'particles:\s+(\d+)' }
  steps: { pattern: 'Step=\s*(\d+)' }
  length: { pattern: 'L = (\S+)', unit: mm } # any other key is a metric of the physics
  kineticEnergy: { pattern: 'KE = (\S+)' }
# Or let bench measure the particles that it writes at the end: a table, VTK, HDF5, Tecplot or a LAMMPS dump.
# final: { file: final.csv, units: { length: mm } }
