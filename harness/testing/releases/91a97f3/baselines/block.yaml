case: block
checks:
  - metric: length
    value: 5.9 mm
    relative: 0.01
    kind: exact
    source: The free end keeps its speed until the wave arrives
  - { metric: heat, value: 2.5 kJ, absolute: 1 J, kind: published, source: A stand-in, solvers: [mine] }
