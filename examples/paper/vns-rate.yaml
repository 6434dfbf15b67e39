# Matos et al. 2022, Fig. 6: the VNS rates of Table 3 and the 0.9 of §5.1, at inertia 0.25 and vmax = 1.
# The paper does not give c1 and c2 for this test; they are the ones it has chosen by then.
name: vns-rate
instances: 1000
scenario:
  preset: matos-tables
solvers:
  - random
  - { solver: spv-vns-pso, label: spv-vns-pso, vnsRate: [0.15, 0.3, 0.6, 0.9], inertia: 0.25, maxVelocity: 1 }
  - {
      solver: spvg-vns-pso,
      label: spvg-vns-pso,
      vnsRate: [0.15, 0.3, 0.6, 0.9],
      inertia: 0.25,
      maxVelocity: 1,
    }
