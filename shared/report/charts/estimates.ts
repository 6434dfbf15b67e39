import type { Estimate } from '../../stats/estimate.ts';
import { type Axis, type Position, position } from './axis.ts';
import { createPanel, FRAME, type Layer, type Panel, SERIES } from './panel.ts';
import { FONT_SIZE, LINE_HEIGHT } from './styles.ts';
import { textWidth, wrap } from './wrap.ts';

const { stroke, strokeDash, fill, shape } = SERIES;

/** A marker, with a whisker along either axis. */
interface Mark {
  series: number;
  x: Estimate;
  y: Estimate;
}

export function exactly(mean: number | null): Estimate {
  return { mean, ci95: null };
}

/** The value and the ends of its whisker. One that would cross 0 on a logarithmic axis stops at the value. */
function reach({ mean, ci95 }: Estimate, axis?: Axis): number[] {
  if (mean === null) return [];
  const [low, high] = ci95 ?? [mean, mean];
  return [mean, axis?.log && low <= 0 ? mean : low, high];
}

function scaled(side: 'x' | 'y', marks: Mark[], axis: Axis): Position {
  const values = marks.flatMap((mark) => reach(mark[side], axis));
  return position(side, axis, values);
}

/** An axis whose values are indices into the panel's `names`. */
function namedPosition(field: string, count: number, title: string | null): Position {
  return {
    field,
    type: 'ordinal',
    scale: { type: 'point', domain: [...Array(count).keys()], padding: 0.5 },
    axis: {
      title,
      labelExpr: 'names[datum.value]',
      labelAngle: 0,
      labelLimit: 0,
      labelLineHeight: LINE_HEIGHT - 1,
      grid: true,
    },
  };
}

function markLayers(
  marks: Mark[],
  x: Position,
  y: Position,
  axes: { x?: Axis; y?: Axis },
  joined = false,
): Layer[] {
  const values = marks.flatMap((mark) => {
    const [[x, xLow, xHigh], [y, yLow, yHigh]] = [reach(mark.x, axes.x), reach(mark.y, axes.y)];
    return x === undefined || y === undefined
      ? []
      : [{ series: mark.series, x, xLow, xHigh, y, yLow, yHigh }];
  });
  const layers: Layer[] = [];
  if (joined) layers.push({ data: { values }, mark: 'line', encoding: { x, y, stroke, strokeDash } });
  for (const side of ['x', 'y'] as const) {
    if (!marks.some((mark) => mark[side].ci95)) continue;
    const whisker = {
      [side]: { ...{ x, y }[side], field: `${side}Low` },
      [`${side}2`]: { field: `${side}High` },
    };
    layers.push({ data: { values }, mark: 'rule', encoding: { x, y, ...whisker, stroke } });
  }
  return [...layers, { data: { values }, mark: 'point', encoding: { x, y, stroke, fill, shape } }];
}

export function scatterPanel(title: string, marks: Mark[], x: Axis, y: Axis): Panel {
  return createPanel(title, FRAME, markLayers(marks, scaled('x', marks, x), scaled('y', marks, y), { x, y }));
}

/** Each series is a line through its marks. With `names`, a mark's x is an index into them. */
export function trendPanel(title: string, marks: Mark[], x: Axis, y: Axis, names?: string[]): Panel {
  const across = names ? namedPosition('x', names.length, x.title) : scaled('x', marks, x);
  const room = (FRAME.width - FRAME.left - FRAME.right) / (names?.length ?? 1);
  const labels = (names ?? []).map((name) => wrap(name, room - 4, FONT_SIZE, 2));
  const frame = {
    ...FRAME,
    bottom: FRAME.bottom + (labels.some((lines) => lines.length > 1) ? LINE_HEIGHT : 0),
  };
  return createPanel(title, frame, markLayers(marks, across, scaled('y', marks, y), { x, y }, true), labels);
}

/** One named row for each value. An axis that reaches 0 has a line there. */
export function rowsPanel(
  title: string,
  rows: { series: number; label: string; value: Estimate }[],
  x: Axis,
): Panel {
  const names = rows.map(({ label }) => wrap(label, 140, FONT_SIZE));
  const lines = Math.max(...names.map((name) => name.length));
  const left = Math.ceil(Math.max(...names.flat().map((line) => textWidth(line, FONT_SIZE)))) + 14;
  const frame = { ...FRAME, left, plotHeight: rows.length * ((LINE_HEIGHT - 1) * lines + 7) };
  const marks = rows.map(({ series, value }, row) => ({ series, x: value, y: exactly(row) }));
  const across = scaled('x', marks, x);
  const named = namedPosition('y', rows.length, null);
  // Vega centres a label's first line on its tick, not the whole label.
  const labelOffset = { expr: `${(LINE_HEIGHT - 1) / 2} * (1 - length(names[datum.value]))` };
  const layers = markLayers(marks, across, { ...named, axis: { ...named.axis, ...{ labelOffset } } }, { x });
  const zero: Layer = {
    data: { values: [{ x: 0 }] },
    mark: { type: 'rule', color: '#777' },
    encoding: { x: across },
  };
  return createPanel(title, frame, x.zero ? [zero, ...layers] : layers, names);
}
