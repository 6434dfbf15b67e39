import type { Command } from 'commander';
import { withExamples } from '../example.ts';

export function addSolvers(program: Command): void {
  const command = program
    .command('solvers')
    .description('List the schemes and their options')
    .argument('[name]', 'Explain the options of this scheme')
    .option('--plugin <file...>', 'Also the solvers in these files')
    .option('--json', 'Print JSON');
  withExamples(command, 'solvers', 'solvers spv-pso').action(async (name, flags) =>
    (await import('../setup/list-solvers.ts')).listSolvers(name, flags),
  );
}
