import pMap from 'p-map';
import { decodeJson, encodeJson } from './json.ts';
import { SUMMARY_KEY } from './keys.ts';
import type { Sweep } from './runtime.ts';
import type { Summary } from './summary.ts';

const TRIES = 5;
const WRITES_AT_ONCE = 8;

/** The results of whichever counts more instances, with the round and the ending of the later. */
function reconcile(stored: Summary | undefined, fresh: Summary): Summary {
  if (!stored) return fresh;
  const later = fresh.round > stored.round ? fresh : stored;
  const gained = fresh.instances.counted - stored.instances.counted;
  const fuller = gained > 0 ? fresh : gained < 0 || stored.status === 'complete' ? stored : later;
  if (fuller.status === 'complete') return { ...fuller, round: later.round };
  const failures = fuller.failures.length > 0 ? fuller.failures : later.failures;
  return { ...fuller, round: later.round, status: later.status, failures };
}

/**
 * Writes the results folder, `summary.json` last: once that is there, so is the rest. The other files are written
 * unconditionally, so a writer that loses the race for the summary writes them again, from the winner's.
 */
export async function publish({ store, runtime }: Sweep, fresh: Summary): Promise<void> {
  for (let tries = 0; tries < TRIES; tries++) {
    const stored = await store.get(SUMMARY_KEY);
    const summary = reconcile(decodeJson<Summary>(stored?.bytes), fresh);
    const outputs = (await runtime.renderOutputs?.(summary)) ?? [];
    await pMap(outputs, ([key, text]) => store.put(key, new TextEncoder().encode(text)), {
      concurrency: WRITES_AT_ONCE,
    });
    if (await store.putIf(SUMMARY_KEY, encodeJson(summary), stored?.tag)) return;
  }
  throw new Error(`${SUMMARY_KEY} kept changing while it was being written`);
}
