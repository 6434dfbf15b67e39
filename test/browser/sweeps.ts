import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const NAME = '</title><img src=x onerror=alert(1)>';
export const LABEL = '<script>alert("a & b")</script>';
export const CAUSE = '<b>no pilot</b> suits this user';

const FLAKY = `import { defineSolver } from 'pilot-sweep';
export default defineSolver({
  name: 'flaky',
  solve(problem, _, random) {
    if (random.uniform() < 0.3) throw new Error(${JSON.stringify(CAUSE)});
    return problem.randomAssignment(random);
  },
});`;

export const SPECS = {
  small: {
    name: NAME,
    instances: 20,
    bound: 3,
    scenario: { users: 5 },
    solvers: [
      'random',
      { solver: 'spv-pso', label: LABEL },
      { solver: 'hungarian', objective: ['sum', 'min'] },
    ],
  },
  large: {
    name: '12 scenarios and 15 schemes',
    instances: 6,
    scenario: { users: [4, 6, 8], radius: [50, 100, 250, 1000] },
    solvers: [
      ...[
        'random',
        'bpso',
        'ga',
        'spv-pso',
        'spvg-vns-pso',
        'smart',
        'greedy',
        'graph-colouring',
        'random-search',
      ],
      { solver: 'spv-vns-pso', vnsRate: [0.15, 0.5, 0.9] },
      { solver: 'hungarian', effort: 5, objective: ['sum', 'min', 'proportional'] },
    ],
  },
  incomplete: {
    instances: 12,
    plugins: ['flaky.js'],
    scenario: { users: 4, model: ['matos', 'asymptotic', 'mr'] },
    solvers: ['random', 'flaky', { solver: 'greedy', label: 'A very long label, '.repeat(5) }],
  },
};

/** Runs a spec with the real command into `<root>/<name>`, and returns its summary. */
export function run(root: string, name: keyof typeof SPECS) {
  const [spec, out] = [join(root, `${name}.json`), join(root, name)];
  writeFileSync(join(root, 'flaky.js'), FLAKY);
  writeFileSync(spec, JSON.stringify(SPECS[name]));
  const { status, stderr } = spawnSync(process.execPath, ['bin/pilot-sweep.js', 'run', spec, '--out', out]);
  if (status !== (name === 'incomplete' ? 1 : 0)) throw new Error(`${name} ended with ${status}: ${stderr}`);
  return JSON.parse(readFileSync(join(out, 'summary.json'), 'utf8'));
}
