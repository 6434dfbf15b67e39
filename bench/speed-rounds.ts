/**
 * How every speed figure is taken: in rounds that each measure everything once, so that a slow spell hits all
 * alike.
 */
import { execFileSync } from 'node:child_process';

export interface Row {
  measure: string;
  measured: string;
  /** What the target is about: a ratio, or megabytes. */
  figure: number;
  unit: '×' | 'MB';
  target: { atLeast: number } | { atMost: number };
}

/** The median of each measurement, after `warmUps` rounds that are not counted. */
export function medians<Name extends string>(
  measurements: Record<Name, () => number>,
  rounds: number,
  warmUps: number,
): Record<Name, number> {
  const entries = Object.entries<() => number>(measurements);
  const samples = Array.from({ length: warmUps + rounds }, () => entries.map(([, measure]) => measure()));
  const middle = (column: number): number =>
    samples
      .slice(warmUps)
      .map((round) => round[column])
      .sort((a, b) => a - b)[rounds >> 1];
  return Object.fromEntries(entries.map(([name], column) => [name, middle(column)])) as Record<Name, number>;
}

export function python(...args: string[]): string {
  // Settings that pin OpenBLAS to an older processor would be unfair to the baseline.
  const env = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  return execFileSync(process.env.PYTHON ?? 'python3', args, { env, encoding: 'utf8' }).trim();
}

/** The baseline's CPU milliseconds for one instance. */
export function numpyMs(users: number, instances: number): number {
  return Number(python(`${import.meta.dirname}/numpy_baseline.py`, String(users), String(instances)));
}

export function against(ours: number, theirs: number, unit = 'ms'): string {
  return `${Number(ours.toPrecision(3))} against ${Number(theirs.toPrecision(3))} ${unit}`;
}
