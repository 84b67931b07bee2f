# Regression pins, written by "bench baseline accept". Figures are SI.
# A row of history is: step, time, kinetic energy, internal energy.

format: 1
case: block
pins:
  - size: tiny
    method: program:mine
    inputs: sha256:76cbdf2eed08cfa8
    from: run 20261224T093846357Z-720353
    figures:
      length: 0.0059
      heat: 2500
    norms: {}
    history: []
  - size: tiny
    method: mpm
    inputs: sha256:76cbdf2eed08cfa8
    from: run 20261224T093846357Z-720353
    figures:
      length: 0.00590065803889
      diameter: 0.00445621414998
      maxPlasticStrain: 0.0611336722462
      maxTemperature: 298
      kineticEnergy: 2.8605557708
    norms:
      x: 0.00102200808087
      y: 0.00102200808087
      z: 0.00338069429716
      speed: 90.6289976478
      pressure: 1060419209.1
      plasticStrain: 0.0279222513078
      temperature: 298
    history:
      - [0, 0, 3.4827, 0]
      - [1, 8.53678974394e-8, 3.4827, 0.0882700285553]
      - [2, 1.70735794879e-7, 3.32497258732, 0.260742106984]
      - [3, 2.56103692318e-7, 3.15889139465, 0.398705149004]
      - [4, 3.41471589758e-7, 3.06081586439, 0.447502722562]
      - [5, 4.26839551571e-7, 3.05932496601, 0.406174489118]
      - [6, 5.11751722067e-7, 3.13060415681, 0.319979676696]
      - [7, 5.95925147926e-7, 3.21292193046, 0.257718143267]
      - [8, 6.79454543127e-7, 3.24113974655, 0.27070668272]
      - [9, 7.62557840226e-7, 3.18527948108, 0.363562892307]
      - [10, 8.45522114604e-7, 3.06624243962, 0.493796757273]
      - [11, 9.28649005115e-7, 2.94121248547, 0.598540111811]
      - [12, 0.000001, 2.8605557708, 0.632507902745]
