name: block
description: A small copper cylinder strikes a wall
materials:
  copper:
    density: 8.93 g/cm^3
    youngsModulus: 117 GPa
    poissonRatio: 0.35
    strength: { model: johnson-cook, A: 157 MPa, B: 425 MPa }
bodies:
  - { shape: cylinder, base: [0, 0, 0], axis: z, radius: 2 mm, length: 6 mm, material: copper, velocity: [0, 0, -100] }
walls:
  - { axis: z, at: 0, kind: slip }
endTime: 1 us
measure: taylor
sizes:
  tiny: { spacing: 0.5 mm, cell: 1 mm }
