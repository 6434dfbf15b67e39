import type { Estimate } from '../../stats/estimate.ts';
import { intervalText, NO_VALUE, type Notation } from '../numbers.ts';

export interface Cell {
  text: string;
  /** Set smaller, beside or under the text: an interval, say. */
  note?: string;
  /** The best of its column. */
  strong?: boolean;
}

export interface Row {
  label: string;
  cells: Cell[];
}

/** A table as both the page and LaTeX show it. */
export interface Table {
  /** Names its file. */
  key: string;
  title: string;
  caption: string;
  /** The first is over the rows' labels. */
  header: string[];
  rows: Row[];
}

export function numberCell(value: number | null | undefined, notation: Notation): Cell {
  return { text: typeof value === 'number' && Number.isFinite(value) ? notation(value) : NO_VALUE };
}

export function estimateCell(estimate: Estimate | null | undefined, notation: Notation): Cell {
  const cell = numberCell(estimate?.mean, notation);
  return estimate?.ci95 ? { ...cell, note: intervalText(estimate.ci95, notation) } : cell;
}
