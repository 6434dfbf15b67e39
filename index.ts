/** The package's whole API. Each name here is kept in every later release. */
export type { SweepProgress } from './cli/local/forecast.ts';
export { type RunSettings, runSweep } from './cli/local/run-sweep.ts';
export type { Instance, ScoreSettings } from './shared/api/instance.ts';
export { type Score, score } from './shared/api/score.ts';
export { type Solved, type SolveSettings, solve } from './shared/api/solve.ts';
export { InputError } from './shared/errors.ts';
export type { Random } from './shared/numeric/random.ts';
export type { Problem } from './shared/solvers/problem.ts';
export { defineSolver, type Solver } from './shared/solvers/solver.ts';
export type { ResultRow, Summary } from './shared/sweep/summary.ts';
