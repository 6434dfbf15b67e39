# Matos et al. 2022, Fig. 8 and Tables 5 and 6: the seven schemes in cells of four sizes.
name: cell-size
instances: 1000
scenario:
  preset: matos-tables
  radius: [100, 250, 500, 1000]
solvers: [random, bpso, ga, spv-pso, spv-vns-pso, spvg-pso, spvg-vns-pso]
