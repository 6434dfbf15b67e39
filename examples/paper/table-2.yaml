# Matos et al. 2022, Table 2 as printed, with its noise and each of its path-loss exponents and shadowing variances.
# It shows why the other studies use the preset matos-tables: none of these gives the paper's Tables 5 and 6.
name: table-2
instances: 1000
scenario:
  preset: matos
  pathLossExponent: [6, 2]
  shadowingVariance: [6, 10]
  radius: [100, 250, 500, 1000]
solvers: [random]
