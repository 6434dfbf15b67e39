import { InputError } from '../errors.ts';

/** One item of a user's file. Listing it is cheap; its numbers are unpacked only when they are read. */
export interface Variable {
  /** Empty in a file that holds one unnamed array. */
  name: string;
  shape: number[];
  /** Whether the first axis varies fastest, as in MATLAB, and not the last. */
  columnMajor?: boolean;
  /** Where a batch has the instance, if the file itself says so. */
  instanceAxis?: 'first' | 'last';
  /** Whether the file itself says that the numbers are in dB. */
  db?: boolean;
  /** For a CSV, the line of each number. */
  lines?: Int32Array;
  /** For a CSV with no last line end, the offset of the number on that line, which may have been cut short. */
  unended?: number;
  /** The way to its real numbers, or else what it holds in their place, such as `text` or `a struct`. */
  content: (() => Float64Array) | string;
}

export function countOf(shape: number[]): number {
  return shape.reduce((count, size) => count * size, 1);
}

export function showShape(shape: number[]): string {
  return shape.length === 0 ? 'a single value' : shape.join(' × ');
}

/** Text from a file, short and on one line, for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** `name (4 × 7 × 7)` for each, with what it holds if that is not real numbers. */
export function listVariables(variables: Variable[]): string {
  const shown = variables.slice(0, 30).map(({ name, shape, content }) => {
    const facts = typeof content === 'string' ? [shape.join(' × '), content] : [showShape(shape)];
    return `${/^[\p{L}\p{N}_.-]{1,80}$/u.test(name) ? name : quoted(name)} (${facts.filter(Boolean).join(', ')})`;
  });
  const rest = variables.length - shown.length;
  return shown.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** One that cannot be made out. It must not keep the user from the others. */
export function unreadable(name: string): Variable {
  return { name, shape: [], content: 'damaged or of an unknown kind' };
}

export function damaged(place: string, cause: string): InputError {
  return new InputError(`${place} is truncated or damaged: ${cause}; save or copy it again`);
}
