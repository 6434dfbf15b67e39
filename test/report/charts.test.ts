import fc from 'fast-check';
import { expect, test } from 'vitest';
import { STYLES } from '../../shared/report/charts/styles.ts';
import { textWidth, wrap } from '../../shared/report/charts/wrap.ts';

test('any two series differ in their marker, even without colour', () => {
  const markers = STYLES.map(({ shape, fill }) => `${shape} ${fill === '#ffffff'}`);
  expect(new Set(markers).size).toBe(16);
});

test('wrapped text fits its width and loses nothing but spaces', () => {
  const fits = (text, width) => {
    const lines = wrap(text, width, 11, Infinity);
    expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
    for (const line of lines) expect(textWidth(line, 11)).toBeLessThanOrEqual(width);
  };
  fc.assert(
    fc.property(fc.string({ maxLength: 100, size: 'max' }), fc.integer({ min: 20, max: 300 }), fits),
    { seed: 1 },
  );
});

test('a label that is too long keeps its start and its end', () => {
  expect(wrap('aaa bbb ccc ddd', 30, 11, 2)).toEqual(['aaa…', 'ddd']);
});
