import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { lock } from 'proper-lockfile';
import { InputError } from '../../shared/errors.ts';
import { folderError } from './folder-store.ts';

/** A lock that its holder has not refreshed for this long is free. That covers a holder on another machine. */
const STALE_MS = 120_000;

function textOf(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}

/** @param owner a process id and a host name */
function isDead(owner: string): boolean {
  const [pid, host] = owner.split(' ');
  if (host !== hostname()) return false;
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
  // A killed process still answers until its parent collects it.
  return /\) Z /.test(textOf(`/proc/${pid}/stat`));
}

/** Makes the folder, and keeps other runs out of it until the returned function is called. */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const lockfilePath = join(folder, '.lock');
  const ownerPath = join(folder, '.lock-owner');
  let release: (() => Promise<void>) | undefined;
  const unlock = async (): Promise<void> => {
    rmSync(ownerPath, { force: true });
    await release?.().catch(() => undefined);
  };
  try {
    mkdirSync(folder, { recursive: true });
    if (isDead(textOf(ownerPath))) {
      rmSync(ownerPath);
      rmSync(lockfilePath, { force: true, recursive: true });
    }
    // A laptop that slept finds its lock stale, and may go on: every write is whole, and any writer's is the same.
    release = await lock(folder, {
      lockfilePath,
      stale: STALE_MS,
      update: 5000,
      onCompromised: () => undefined,
    });
    writeFileSync(ownerPath, `${process.pid} ${hostname()}`);
    return unlock;
  } catch (error) {
    if (release) await unlock();
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' || code === 'ENOTDIR')
      throw new InputError(`${folder} is not a folder; choose another`);
    if (code !== 'ELOCKED') throw folderError('write to', folder, error);
    throw new InputError(
      `${folder} is in use by another run; wait for it, or choose another folder. If none is running, remove ${lockfilePath}`,
    );
  }
}
