# Matos et al. 2022, Fig. 4: the inertias of Table 3, at vmax = 1 and c1 = c2 = 1.
name: inertia
instances: 1000
scenario:
  preset: matos-tables
solvers:
  - random
  - { solver: bpso, label: bpso, inertia: [0.1, 0.25, 0.5], maxVelocity: 1, c1: 1, c2: 1 }
  - { solver: spv-pso, label: spv-pso, inertia: [0.1, 0.25, 0.5], maxVelocity: 1, c1: 1, c2: 1 }
  - { solver: spvg-pso, label: spvg-pso, inertia: [0.1, 0.25, 0.5], maxVelocity: 1 }
