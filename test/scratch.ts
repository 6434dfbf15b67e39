import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder with these files, which lasts as long as the test. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pilot-sweep-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

/** Runs the built command in a folder. */
export function pilotSweep(cwd, ...args) {
  return spawnSync(process.execPath, [resolve('bin/pilot-sweep.js'), ...args], {
    cwd,
    encoding: 'utf8',
    timeout: 100_000,
  });
}
