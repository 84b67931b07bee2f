name: nightly
repeats: 2
studies:
  - { case: block, solvers: [mine, vertex-ghost], workers: [1, 2] }
