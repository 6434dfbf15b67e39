/** Stamps the version and compiles the source to dist/, which mirrors it file for file. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

/** The folders whose code decides a sweep's numbers. */
const RESULT_SOURCES = 'shared/{numeric,radio,solvers,bound,spec,stats,sweep}/**/*.ts';

function stampVersion(): void {
  const hash = createHash('sha256');
  const files = globSync(RESULT_SOURCES).map((file) => file.replaceAll('\\', '/'));
  for (const file of files.sort()) {
    hash.update(file).update(readFileSync(file, 'utf8').replaceAll('\r\n', '\n'));
  }
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(
    'shared/version.generated.ts',
    `export const VERSION: string = '${version}';\n` +
      `export const SOURCE_HASH: string = '${hash.digest('hex').slice(0, 12)}';\n`,
  );
}

stampVersion();
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '--noCheck'], { stdio: 'inherit' });
