# Matos et al. 2022, §5.1: c1 and c2, at each scheme's chosen inertia and maximum velocity.
# The paper reports (1, 1), (2, 1), (5, 1) and (1, 5); the product adds (2, 5) and (5, 5).
name: acceleration
instances: 1000
scenario:
  preset: matos-tables
solvers:
  - random
  - { solver: bpso, label: bpso, c1: [1, 2, 5], c2: [1, 5] }
  - { solver: spv-pso, label: spv-pso, c1: [1, 2, 5], c2: [1, 5] }
