name: timing
repeats: 4
studies:
  - { case: block, solvers: [mine], workers: [1, 2] }
