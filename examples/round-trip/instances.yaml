# The instances that the schemes in this folder work on. compare.yaml must have the same seed and scenario.
name: round-trip
seed: 7
instances: 50
scenario:
  preset: matos
  users: 10
