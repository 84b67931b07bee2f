# yaml-language-server: $schema=../.bench/baseline.schema.json
# What the metrics of the case of this name should be. Every solver is held to them.
case: my-bar
checks:
  - metric: length
    value: 49.95 mm
    absolute: 0.005 mm # or relative, or both
    kind: exact # or experiment, published, invariant
    source: The free end keeps its 10 m/s until the wave gets there
    why: A tenth of the shortening.
  - metric: kineticEnergy
    value: 0.756 J
    relative: 0.06
    kind: exact
    source: The wave, at √(E/ρ) = 5,064 m/s, has brought 50.6% of the bar to rest
    why: The front is smeared over a few cells, and rings.
