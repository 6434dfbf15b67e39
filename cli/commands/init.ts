import type { Command } from 'commander';
import { withExamples } from '../example.ts';

export function addInit(program: Command): void {
  const command = program
    .command('init')
    .description('Write a commented spec to start from')
    .argument('[file]', 'Where to write it', 'sweep.yaml');
  withExamples(command, 'init', 'init studies/load.yaml').action(async (file) =>
    (await import('../setup/first-spec.ts')).writeFirstSpec(file),
  );
}
