# Not in the paper: each of its searches against the best of 2,040 random assignments, a swarm's count of
# evaluations. The VNS schemes make more than that, so each also runs held to the same budget.
name: control
instances: 1000
scenario:
  preset: matos-tables
solvers:
  - random-search
  - random
  - { solver: bpso, infeasible: [discard, penalty] }
  - ga
  - spv-pso
  - spv-vns-pso
  - { solver: spv-vns-pso, budget: 2040 }
  - spvg-pso
  - spvg-vns-pso
  - { solver: spvg-vns-pso, budget: 2040 }
