import { printable } from '../markup.ts';

/** In ems, a little over what Helvetica takes. No font is at hand to measure. */
function advanceOf(sign: string): number {
  if (/[ijlftrI .,:;()'!-]/.test(sign)) return 0.32;
  if (/[mwMW@%]/.test(sign) || sign > '\u10ff') return 1;
  return /[A-Z]/.test(sign) ? 0.72 : 0.58;
}

export function textWidth(text: string, fontSize: number): number {
  return [...text].reduce((width, sign) => width + advanceOf(sign) * fontSize, 0);
}

/**
 * Breaks text into lines of at most `width` pixels, at spaces where it can. Past `maxLines` the middle goes, since
 * the labels of a sweep tend to differ at their ends.
 */
export function wrap(text: string, width: number, fontSize: number, maxLines = 4): string[] {
  const lines = [''];
  const add = (piece: string): void => {
    if (textWidth((lines.at(-1) + piece).trimEnd(), fontSize) > width) lines.push('');
    lines[lines.length - 1] += piece;
  };
  for (const word of printable(text)
    .replace(/\s+/g, ' ')
    .split(/(?<= )/)) {
    for (const piece of textWidth(word.trimEnd(), fontSize) > width ? word : [word]) add(piece);
  }
  const trimmed = lines.map((line) => line.trim());
  return trimmed.length <= maxLines ? trimmed : [`${trimmed[0]}…`, ...trimmed.slice(1 - maxLines)];
}
