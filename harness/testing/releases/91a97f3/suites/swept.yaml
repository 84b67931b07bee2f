name: swept
repeats: 1
studies:
  - { case: block, solvers: [array-expansion], workers: [1], sweep: { cfl: [0.30, 0.2], endTime: [0.5 us] } }
