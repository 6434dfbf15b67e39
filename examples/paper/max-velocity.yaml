# Matos et al. 2022, Fig. 5: the maximum velocity from 1 to 4, at inertia 0.25 and c1 = c2 = 1.
name: max-velocity
instances: 1000
scenario:
  preset: matos-tables
solvers:
  - random
  - { solver: bpso, label: bpso, maxVelocity: [1, 2, 3, 4], inertia: 0.25, c1: 1, c2: 1 }
  - { solver: spv-pso, label: spv-pso, maxVelocity: [1, 2, 3, 4], inertia: 0.25, c1: 1, c2: 1 }
  - { solver: spvg-pso, label: spvg-pso, maxVelocity: [1, 2, 3, 4], inertia: 0.25 }
