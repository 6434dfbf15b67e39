# Matos et al. 2022, Fig. 9: the seven schemes with 20, 40 and 60 users in a cell.
name: load
instances: 1000
scenario:
  preset: matos-tables
  users: [20, 40, 60]
solvers: [random, bpso, ga, spv-pso, spv-vns-pso, spvg-pso, spvg-vns-pso]
