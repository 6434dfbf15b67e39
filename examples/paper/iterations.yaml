# Matos et al. 2022, Figs. 2 and 3 and Table 4: 50, 100 and 200 iterations.
# The options are those in the caption of Table 4, with c1 = c2 = 1 as §5.1 says of its early tests.
name: iterations
instances: 1000
scenario:
  preset: matos-tables
solvers:
  - random
  - { solver: bpso, label: bpso, iterations: [50, 100, 200], inertia: 0.25, maxVelocity: 2, c1: 1, c2: 1 }
  - { solver: ga, label: ga, iterations: [50, 100, 200], mutationRate: 0.5 }
  - {
      solver: spv-pso,
      label: spv-pso,
      iterations: [50, 100, 200],
      inertia: 0.25,
      maxVelocity: 2,
      c1: 1,
      c2: 1,
    }
  - {
      solver: spv-vns-pso,
      label: spv-vns-pso,
      iterations: [50, 100, 200],
      inertia: 0.25,
      maxVelocity: 2,
      c1: 1,
      c2: 1,
      vnsRate: 0.3,
    }
  - { solver: spvg-pso, label: spvg-pso, iterations: [50, 100, 200], inertia: 0.25, maxVelocity: 2 }
  - {
      solver: spvg-vns-pso,
      label: spvg-vns-pso,
      iterations: [50, 100, 200],
      inertia: 0.25,
      maxVelocity: 2,
      vnsRate: 0.3,
    }
