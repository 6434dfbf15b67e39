# Matos et al. 2022, Fig. 7: the mutation rates of Table 3 and the 0.9 of §5.1.
name: mutation-rate
instances: 1000
scenario:
  preset: matos-tables
solvers:
  - random
  - { solver: ga, mutationRate: [0.25, 0.5, 0.75, 0.9], label: ga }
