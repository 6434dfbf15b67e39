import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

/** A folder may import from itself and from those before it. */
const ORDER = [
  ...['numeric', 'radio', 'stats', 'solvers', 'bound', 'spec', 'formats', 'api', 'sweep', 'report'].map(
    (name) => `shared/${name}/`,
  ),
  ...['bundling/', 'functions/', 'infra/', 'cli/'],
];
const layerOf = (path) => ORDER.findIndex((folder) => path.startsWith(folder));

const imports = globSync('{shared,bundling,functions,infra,cli}/**/*.ts').flatMap((given) => {
  const file = given.replaceAll('\\', '/');
  const names = [...readFileSync(file, 'utf8').matchAll(/(?:\bfrom |\bimport\()'([^']+)'/g)].map(
    ([, name]) => name,
  );
  return names.map((name) => ({
    file,
    target: name.startsWith('.') ? posix.join(posix.dirname(file), name) : name,
  }));
});

test('imports point one way', () => {
  expect(imports.length).toBeGreaterThan(500);
  expect(imports.filter(({ file, target }) => layerOf(target) > layerOf(file))).toEqual([]);
});

test('shared/ knows nothing of AWS, files or processes', () => {
  const outside = /aws|middy|^node:(fs|os|path|process|child_process|worker_threads|net|http)/;
  expect(imports.filter(({ file, target }) => file.startsWith('shared/') && outside.test(target))).toEqual(
    [],
  );
});

test('the package exports what it means to keep, and no more', async () => {
  expect(Object.keys(await import('../index.ts'))).toEqual([
    'InputError',
    'defineSolver',
    'runSweep',
    'score',
    'solve',
  ]);
});
