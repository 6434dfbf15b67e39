/** A name that we print, then other names that users give the same thing, as `plainName` leaves them. */
export type Names = readonly [string, ...string[]];

export const INSTANCE: Names = ['instance', 'n', 'setup', 'drop', 'realization', 'realisation'];

/** What a file is searched for: gains or assignments. */
export interface ArrayKind {
  /** Of the numbers: the column in a CSV. */
  value: Names;
  /** The keys that stand for it in JSON. */
  keys: string[];
  /** Of one instance, in our order. */
  axes: Names[];
  /** What the shape must be, worded to follow "expected". */
  expected: string;
  /** Whether one instance may have these sizes along `axes`. */
  fits(sizes: number[]): boolean;
  /** Whether a CSV may also be a bare grid of numbers. */
  grid: boolean;
}

/** The user's say in how a file is read. */
export interface Reading {
  variable?: string;
  /** Names of the file's axes in its order, with commas between. */
  axes?: string;
  db?: boolean;
  /** How the user gives one of these settings: `--axes` as a flag, `axes:` in a spec; empty if there is no way. */
  spell(setting: 'variable' | 'axes' | 'db'): string;
}

/** Lower case, with only letters and digits, so that `Base Station` is `basestation`. */
export function plainName(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
