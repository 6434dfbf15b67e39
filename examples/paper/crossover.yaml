# The answer to interference.yaml's question: for each path-loss exponent, the radius, to two digits, at which noise
# exceeds interference for half of the users. Interference falls as R^−γ, so one radius's median gives it.
name: crossover
instances: 1000
scenario:
  - { preset: matos, pathLossExponent: 2, radius: 31000 }
  - { preset: matos, pathLossExponent: 3, radius: 1800 }
  - { preset: matos, pathLossExponent: 4, radius: 430 }
  - { preset: matos, pathLossExponent: 5, radius: 190 }
  - { preset: matos, pathLossExponent: 6, radius: 110 }
solvers: [random]
