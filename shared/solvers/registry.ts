import { bpso } from './bpso.ts';
import { differentialEvolution } from './differential-evolution.ts';
import { exhaustive } from './exhaustive.ts';
import { ga } from './ga.ts';
import { graphColouring } from './graph-colouring.ts';
import { greedy } from './greedy.ts';
import { hungarian } from './hungarian.ts';
import { random } from './random.ts';
import { randomSearch } from './random-search.ts';
import { reuse } from './reuse.ts';
import { smart } from './smart.ts';
import type { Solver } from './solver.ts';
import { spvgPso, spvgVnsPso, spvPso, spvVnsPso } from './spv-pso.ts';
import { tabu } from './tabu.ts';
import { waterFilling } from './water-filling.ts';

/** In the order that `pilot-sweep solvers` lists them. */
export const BUILT_IN_SOLVERS: readonly Solver[] = [
  random,
  bpso,
  ga,
  spvPso,
  spvVnsPso,
  spvgPso,
  spvgVnsPso,
  differentialEvolution,
  randomSearch,
  hungarian,
  exhaustive,
  smart,
  waterFilling,
  graphColouring,
  greedy,
  tabu,
  reuse,
];
