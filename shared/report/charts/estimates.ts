import type { Estimate } from '../../stats/estimate.ts';
import { type Axis, type Position, position } from './axis.ts';
import { createPanel, FRAME, type Frame, type Layer, type Panel, SERIES } from './panel.ts';
import { FONT_SIZE, type LegendItem, LINE_HEIGHT } from './styles.ts';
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
function reach({ mean, ci95 }: Estimate, axis: Axis): number[] {
  if (mean === null) return [];
  const [low, high] = ci95 ?? [mean, mean];
  return [mean, axis.log && low <= 0 ? mean : low, high];
}

/** A side of a plot: numbers, or names in which a mark's value is an index. A name is a list of lines. */
type Side = Axis & { names?: string[][] };

function namedPosition(field: 'x' | 'y', title: string, names: string[][]): Position {
  const labelLineHeight = LINE_HEIGHT - 1;
  // Vega centres a label's first line on its tick, not the whole label.
  const centred = { labelOffset: { expr: `${labelLineHeight / 2} * (1 - length(names[datum.value]))` } };
  const labels = { labelExpr: 'names[datum.value]', labelAngle: 0, labelLimit: 0, labelLineHeight };
  return {
    encoding: {
      field,
      type: 'ordinal',
      scale: { type: 'point', domain: [...names.keys()], padding: 0.5 },
      axis: { title: title || null, grid: true, ...labels, ...(field === 'y' && centred) },
    },
    params: { names },
  };
}

interface Plot {
  marks: Mark[];
  x: Side;
  y: Side;
  /** Whether a line joins the marks of a series. */
  joined?: boolean;
}

function marksPanel(title: string, frame: Frame, plot: Plot): Panel {
  const [across, up] = (['x', 'y'] as const).map((field) => {
    const side = plot[field];
    const values = plot.marks.flatMap((mark) => reach(mark[field], side));
    return side.names ? namedPosition(field, side.title, side.names) : position(field, side, values);
  });
  const marks = plot.marks.flatMap((mark) => {
    const [[x, xLow, xHigh], [y, yLow, yHigh]] = [reach(mark.x, plot.x), reach(mark.y, plot.y)];
    return x === undefined || y === undefined
      ? []
      : [{ series: mark.series, x, xLow, xHigh, y, yLow, yHigh }];
  });
  const [x, y, data] = [across.encoding, up.encoding, { name: 'marks' }];
  const layers: (Layer | false | undefined)[] = [
    plot.x.zero && { data: { name: 'zero' }, mark: { type: 'rule', color: '#777' }, encoding: { x } },
    plot.joined && { data, mark: 'line', encoding: { x, y, stroke, strokeDash } },
    plot.marks.some((mark) => mark.x.ci95) && {
      data,
      mark: 'rule',
      encoding: { x: { ...x, field: 'xLow' }, x2: { field: 'xHigh' }, y, stroke },
    },
    plot.marks.some((mark) => mark.y.ci95) && {
      data,
      mark: 'rule',
      encoding: { x, y: { ...y, field: 'yLow' }, y2: { field: 'yHigh' }, stroke },
    },
    { data, mark: 'point', encoding: { x, y, stroke, fill, shape } },
  ];
  const datasets = { marks, ...(plot.x.zero && { zero: [{ x: 0 }] }) };
  const params = { ...across.params, ...up.params };
  return createPanel(
    title,
    frame,
    layers.filter((layer) => !!layer),
    { params, datasets },
  );
}

export function scatterPanel(title: string, marks: Mark[], x: Axis, y: Axis): Panel {
  return marksPanel(title, FRAME, { marks, x, y });
}

/** Each series is a line through its marks. With `labels`, a mark's x is an index into them. */
export function trendPanel(title: string, marks: Mark[], x: Axis, y: Axis, labels?: string[]): Panel {
  const room = FRAME.width - FRAME.left - FRAME.right;
  const names = labels?.map((label) => wrap(label, room / labels.length - 4, FONT_SIZE, 2));
  const bottom = FRAME.bottom + (names?.some((lines) => lines.length > 1) ? LINE_HEIGHT : 0);
  return marksPanel(title, { ...FRAME, bottom }, { marks, x: { ...x, names }, y, joined: true });
}

/** One named row for each value. An axis that reaches 0 has a line there. */
export function rowsPanel(title: string, rows: (LegendItem & { value: Estimate })[], x: Axis): Panel {
  const names = rows.map(({ label }) => wrap(label, 140, FONT_SIZE));
  const rowHeight = (LINE_HEIGHT - 1) * Math.max(...names.map((name) => name.length)) + 5;
  const plotHeight = Math.max(rows.length * rowHeight, Math.min(rows.length * 36, FRAME.plotHeight));
  const left = Math.ceil(Math.max(...names.flat().map((line) => textWidth(line, FONT_SIZE)))) + 14;
  const marks = rows.map(({ series, value }, row) => ({ series, x: value, y: exactly(row) }));
  return marksPanel(title, { ...FRAME, left, plotHeight }, { marks, x, y: { title: '', names } });
}
