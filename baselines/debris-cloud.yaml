case: debris-cloud
checks:
  - metric: cloudFront
    value: 200 mm
    relative: 0.15
    kind: experiment
    source: &radiograph >-
      The radiograph of Anderson, Trucano and Mullin at 30.6 µs, as Huang, Zhang, Ma and Wang read it
    why: &coarse >-
      The readings are approximate, and at 0.53 mm the choice of cell alone moves either value by
      a tenth.
  - {
      metric: cloudWidth,
      value: 145 mm,
      relative: 0.15,
      kind: experiment,
      source: *radiograph,
      why: *coarse,
    }
  - metric: energyError
    value: 0
    absolute: 0.02
    kind: invariant
    source: Conservation of energy
    why: An explicit step conserves energy only to its truncation error, which shocks make larger.
