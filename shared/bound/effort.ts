import type { Shape } from '../solvers/problem.ts';

const MOST_SLOTS = 8000;

/** Rough seconds on one core for the bound of one instance. */
export function boundSeconds({ cells, pilots }: Shape): number {
  return Math.min(60, 1e-4 * cells * cells * pilots * pilots);
}

/** Why there is no bound for problems of this shape, if so. Asked before a sweep starts. */
export function boundRefusal({ cells, pilots }: Shape): string | undefined {
  if (cells * pilots <= MOST_SLOTS) return undefined;
  return `the bound takes cells × pilots up to ${MOST_SLOTS}, not ${cells} × ${pilots}; leave it out or use fewer`;
}
