import { InputError, messageOf } from '../shared/errors.ts';
import { codeVersionOf, withPlugins } from '../shared/solvers/plugins.ts';
import type { Solver } from '../shared/solvers/solver.ts';

/** The code that a command solves with. */
export interface Plugins {
  /** The built-in solvers, then the user's. */
  solvers: readonly Solver[];
  codeVersion: string;
  /** The user's files as one module, for `importSolvers` in a worker; undefined if there are none. */
  code?: string;
}

export async function importSolvers(code: string | undefined): Promise<readonly Solver[]> {
  if (code === undefined) return withPlugins([]);
  const module = await import(`data:text/javascript;base64,${Buffer.from(code).toString('base64')}`).catch(
    (error) => {
      throw new InputError(`a plugin failed to load: ${messageOf(error).slice(0, 300)}`);
    },
  );
  return withPlugins(module.default);
}

export async function loadPlugins(files: readonly string[] = []): Promise<Plugins> {
  const bundle = files.length > 0 ? (await import('../bundling/plugins.ts')).bundlePlugins(files) : undefined;
  return {
    solvers: await importSolvers(bundle?.code),
    codeVersion: codeVersionOf(bundle?.hash),
    code: bundle?.code,
  };
}
