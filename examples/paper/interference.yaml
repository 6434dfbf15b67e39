# The open question of Matos et al. 2022, §7: at which radius and path-loss exponent is the system limited by
# interference? This needs the noise of Table 2, so the preset is matos. hungarian shows what an assignment can gain.
name: interference
instances: 1000
scenario:
  preset: matos
  pathLossExponent: [2, 3, 4, 5, 6]
  radius: [50, 100, 250, 500, 1000, 2500]
solvers:
  - random
  - { solver: hungarian, effort: 5 }
