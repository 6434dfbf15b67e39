# The README's table and chart: the seven schemes of Matos et al. 2022 and hungarian, in that paper's scenario.
name: headline
instances: 1000
scenario:
  preset: matos-tables
  users: 20
solvers:
  - random
  - bpso
  - ga
  - spv-pso
  - spv-vns-pso
  - spvg-pso
  - spvg-vns-pso
  - { solver: hungarian, objective: [sum, min] }
