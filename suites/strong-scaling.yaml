# Every point runs three times. The rest of the budget goes to short windows, most where intervals are widest.
name: strong-scaling
description: The four cases of the papers, with their five solvers, on more and more workers
repeats: 3
precision: 1%
budget: 170 s
studies:
  - case: taylor-bar
    size: small
    solvers: [array-expansion, domain-decomposition, ghost-particle, vertex-ghost]
  - { case: riemann-cube, size: tiny, solvers: [ghost-particle, vertex-ghost] }
  # The cloud leaves the plate on one side, so equal patches get very unequal loads.
  - { case: debris-cloud, size: tiny, solvers: [domain-decomposition] }
  - { case: chip-cutting, size: fine, solvers: [otm-halo], steps: 100 }
