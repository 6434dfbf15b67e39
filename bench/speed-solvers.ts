/** Times the solvers alone, in this process, on the paper's scenario. */

import type { Settings } from '../shared/field.ts';
import { randomStreams } from '../shared/numeric/random.ts';
import { instanceGenerator } from '../shared/radio/instance.ts';
import { createNetwork } from '../shared/radio/network.ts';
import { createScenario } from '../shared/radio/scenario.ts';
import { BUILT_IN_SOLVERS } from '../shared/solvers/registry.ts';
import { runSolver, type Solution } from '../shared/solvers/run-solver.ts';
import { type Solver, withDefaults } from '../shared/solvers/solver.ts';

export function builtIn(name: string): Solver {
  const solver = BUILT_IN_SOLVERS.find((candidate) => candidate.name === name);
  if (!solver) throw new Error(`there is no solver named ${name}`);
  return solver;
}

/** Draws the first instances of `matos-tables`, and returns a function that solves them all. */
export function prepare(solver: Solver, given: Settings, instances: number, users = 20): () => Solution[] {
  const scenario = createScenario({ preset: 'matos-tables', users });
  const generate = instanceGenerator(1, scenario);
  const networks = Array.from({ length: instances }, (_, index) => createNetwork(generate(index), scenario));
  const run = { solver, options: withDefaults(solver, scenario, given), layout: scenario.layout };
  const streams = randomStreams(solver.name);
  return () => networks.map((network, index) => runSolver(network, run, streams(index)));
}

export interface SolverTime {
  /** CPU time for one instance. */
  ms: number;
  nsPerEvaluation: number;
}

export function solverTimer(
  name: string,
  given: Settings = {},
  instances = 100,
  users = 20,
): () => SolverTime {
  const solveAll = prepare(builtIn(name), given, instances, users);
  return () => {
    const start = process.cpuUsage();
    const solutions = solveAll();
    const { user, system } = process.cpuUsage(start);
    const evaluations = solutions.reduce((sum, solution) => sum + solution.evaluations, 0);
    return {
      ms: (user + system) / 1000 / instances,
      nsPerEvaluation: ((user + system) * 1000) / evaluations,
    };
  };
}
