# yaml-language-server: $schema=../.bench/case.schema.json
# A case is the physics: materials, bodies, walls and an end time. A bare number is SI, and text may
# carry a unit. Find it by its file's name: bench run --case my-bar
name: my-bar
description: An elastic bar strikes a wall
materials:
  steel:
    density: 7800
    youngsModulus: 200 GPa
    poissonRatio: 0 # so that the wave is one-dimensional, and has an exact solution
    # strength: { model: johnson-cook, A: 350 MPa, B: 275 MPa, n: 0.36 }
bodies:
  - shape: cylinder # or box, sphere, or particles from a table
    base: [0, 0, 0]
    axis: z
    radius: 5 mm
    length: 50 mm
    material: steel
    velocity: [0, 0, -10]
walls:
  - { axis: z, at: 0, kind: slip }
endTime: 5 us # the wave is then about halfway up
bulkViscosity: { quadratic: 0, linear: 0 }
measure: taylor # adds length and diameter to the metrics, and a picture
sizes: # the distance between particles, and the grid's cell
  tiny: { spacing: 1 mm, cell: 2 mm }
  small: { spacing: 0.5 mm, cell: 1 mm }
