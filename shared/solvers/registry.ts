import { exhaustive } from './exhaustive.ts';
import { hungarian } from './hungarian.ts';
import { random } from './random.ts';
import type { Solver } from './solver.ts';

/** In the order that `pilot-sweep solvers` lists them. */
export const BUILT_IN_SOLVERS: readonly Solver[] = [random, hungarian, exhaustive];
