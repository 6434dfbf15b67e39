/** The bucket's top folders. Lifecycle rules and IAM policies match on a key's start, so the kind comes first. */
export const SWEEPS = 'sweeps/';
export const WORK = 'work/';
export const DATASETS = 'datasets/';

/** Holds the time at which the solve queue was last purged. */
export const PURGE_MARKER = `${WORK}.purge`;

/** Where a key of one sweep's `Store` lies in the bucket. */
export function bucketKey(sweepId: string, key: string): string {
  if (key.startsWith(DATASETS)) return key;
  if (key.startsWith(WORK)) return `${WORK}${sweepId}/${key.slice(WORK.length)}`;
  return `${SWEEPS}${sweepId}/${key}`;
}
