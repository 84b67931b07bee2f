/* A chain of particles on softening springs. Its work is in proportion to the steps that it is given. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT 200000

static double position[COUNT], velocity[COUNT];

int main(int argc, char **argv) {
  int steps = argc > 1 ? atoi(argv[1]) : 0;
  for (int i = 0; i < COUNT; i++) position[i] = i % 100 * 0.01;
  for (int step = 0; step < steps; step++) {
    for (int i = 1; i < COUNT - 1; i++) {
      double stretch = position[i - 1] - 2 * position[i] + position[i + 1];
      velocity[i] += 0.1 * stretch / sqrt(1 + stretch * stretch);
    }
    for (int i = 0; i < COUNT; i++) position[i] += 0.1 * velocity[i];
  }
  printf("%g\n", position[COUNT / 2]);
  return 0;
}
