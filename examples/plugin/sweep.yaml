# A solver of your own against built-in ones, with one count of evaluations for three of the searches.
name: hill-climb
instances: 50
plugins: [hill-climb.ts]
scenario:
  preset: matos-tables
solvers:
  - random
  - { solver: random-search, budget: 2040 }
  - { solver: spv-pso, budget: 2040 }
  - { solver: hill-climb, budget: 2040 }
  - hungarian
