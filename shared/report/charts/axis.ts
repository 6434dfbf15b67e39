import type { PositionFieldDef } from 'vega-lite/types_unstable/channeldef.js';
import type { Frame } from './panel.ts';
import { along, type Scale } from './scale.ts';
import { FONT_SIZE, LINE_HEIGHT } from './styles.ts';
import { textWidth } from './wrap.ts';

/** Pixels between the ends of a scale and the plot's edges, so that no marker is cut. */
const PADDING = 7;
const LABEL_GAP = 4;

/** Vega-Lite encodings of x and y, and the values of the parameters that they name. */
export interface Axes {
  x: PositionFieldDef<string>;
  y: PositionFieldDef<string>;
  params: Record<string, unknown>;
}

function widthOf(label: string[]): number {
  return Math.max(...label.map((line) => textWidth(line, FONT_SIZE)));
}

/** The labels of an x axis. If they would touch, only every second or third is kept, counted from 0. */
function uncrowded(scale: Scale, { width, left, right }: Frame): string[][] {
  const [low, high] = scale.domain.map((end) => along(scale, end));
  const length = width - left - right - 2 * PADDING;
  const boxes = scale.labels.map((label, index) => {
    const middle = left + PADDING + (length * (along(scale, scale.ticks[index]) - low)) / (high - low);
    return { index, start: middle - widthOf(label) / 2, end: middle + widthOf(label) / 2 };
  });
  const anchor = Math.max(scale.ticks.indexOf(0), 0);
  for (let stride = 1; ; stride++) {
    const kept = boxes.filter(({ index, end }) => (index - anchor) % stride === 0 && end <= width);
    if (kept.every(({ start }, at) => at === 0 || start >= kept[at - 1].end + LABEL_GAP))
      return boxes.map((box) => (kept.includes(box) ? scale.labels[box.index] : ['']));
  }
}

function encodingOf(field: 'x' | 'y', { log }: Scale, { left, bottom }: Frame): Axes['x'] {
  // The ticks of the panel drawn before are looked up once more as they leave.
  const label = `${field}Labels[indexof(${field}Ticks, datum.value)] || ['']`;
  // Vega centres a label's first line on its tick, not the whole label.
  const centred = { labelOffset: { expr: `${LINE_HEIGHT / 2} * (1 - length(${label}))` } };
  return {
    field,
    type: 'quantitative',
    scale: {
      ...(log ? { type: 'log' } : { zero: false }),
      ...{ domain: { expr: `${field}Domain` }, nice: false, padding: PADDING },
    },
    axis: {
      title: { expr: `${field}Title` } as unknown as string,
      values: { expr: `${field}Ticks` },
      ...{ labelExpr: label, labelOverlap: false, labelLimit: 0, labelLineHeight: LINE_HEIGHT },
      ...(field === 'x' ? { titleY: bottom - 19 } : { titleX: 15 - left, ...centred }),
    },
  };
}

export function axesOf(x: Scale, y: Scale, frame: Frame): Axes {
  const params = (field: string, { title, domain, ticks, labels }: Scale): Axes['params'] => ({
    [`${field}Title`]: title,
    [`${field}Domain`]: domain,
    [`${field}Ticks`]: ticks,
    [`${field}Labels`]: labels,
  });
  return {
    x: encodingOf('x', x, frame),
    y: encodingOf('y', y, frame),
    params: { ...params('x', { ...x, labels: uncrowded(x, frame) }), ...params('y', y) },
  };
}
