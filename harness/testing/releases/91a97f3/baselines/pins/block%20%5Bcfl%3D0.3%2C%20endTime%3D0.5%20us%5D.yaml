# Regression pins, written by "bench baseline accept". Figures are SI.
# A row of history is: step, time, kinetic energy, internal energy.

format: 1
case: block [cfl=0.3, endTime=0.5 us]
pins:
  - size: tiny
    method: mpm
    inputs: sha256:caf6706995b52cbd
    from: run 20261224T093844907Z-76cfc3
    figures:
      length: 0.0059500117104
      diameter: 0.00436153256871
      maxPlasticStrain: 0.0312754093403
      maxTemperature: 298
      kineticEnergy: 3.14918872066
    norms:
      x: 0.00101475707828
      y: 0.00101475707828
      z: 0.00341959491865
      speed: 95.0914151643
      pressure: 789339306.55
      plasticStrain: 0.0127300377375
      temperature: 298
    history:
      - [0, 0, 3.4827, 0]
      - [1, 6.40259230796e-8, 3.4827, 0.0547240400427]
      - [2, 1.28051846159e-7, 3.3803928444, 0.173559903871]
      - [3, 1.92077769239e-7, 3.25382041183, 0.29767417082]
      - [4, 2.56103692318e-7, 3.13969675034, 0.393765264877]
      - [5, 3.20129625077e-7, 3.06606794373, 0.441004607325]
      - [6, 3.84155609226e-7, 3.04532583627, 0.435549929171]
      - [7, 4.48065953913e-7, 3.07346350673, 0.38884221011]
      - [8, 5e-7, 3.14918872066, 0.336882692254]
