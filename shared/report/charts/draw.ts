import { Error as ERRORS, logger, parse, View } from 'vega';
import { compile } from 'vega-lite';
import { messageOf } from '../../errors.ts';
import { Markup, markup } from '../markup.ts';
import type { Panel } from './panel.ts';
import { FONT, FONT_SIZE, type LegendItem, LINE_HEIGHT, SWATCH_WIDTH, swatch } from './styles.ts';
import { textWidth, wrap } from './wrap.ts';

export interface DrawnPanel extends Pick<Panel, 'title' | 'width' | 'height'> {
  /** What goes inside an `<svg>` of the panel's size. */
  body: Markup;
}

/** Two decimals are finer than any print, and hide the last bits in which machines' logarithms differ. */
function compact(svg: string): string {
  return svg
    .replace(/<path class="(?:back|fore)ground"(?![^>]* stroke=)[^>]*>/g, '')
    .replace(/<[^>]*>/g, (tag) =>
      tag
        .replace(/ (?:aria-hidden|pointer-events|font-family)="[^"]*"| opacity="1"/g, '')
        .replace(/-?\d+\.\d{3,}(?:e-\d+)?/g, (number) => String(Math.round(100 * Number(number)) / 100)),
    );
}

function createView({ spec, params }: Panel): View {
  const declared = Object.entries(params).map(([name, value]) => ({ name, value }));
  // Vega would only log an error, and go on to draw part of a panel.
  const strict = logger(ERRORS, undefined, (_method, _level, [cause]) => {
    throw new Error(`a chart could not be drawn: ${messageOf(cause)}`, { cause });
  });
  return new View(parse(compile({ ...spec, params: declared }).spec), { renderer: 'none', logger: strict });
}

/** The title is set here, not by Vega, which would move it with the labels of the axes. */
function withTitle({ title, width, height }: Panel, chart: Markup): DrawnPanel {
  const [size, lead] = [FONT_SIZE + 1, LINE_HEIGHT + 2];
  // Bold type is about a tenth wider.
  const lines = (title ? wrap(title, 0.9 * (width - 8), size) : []).map(
    (line, index) =>
      markup`<text x="4" y="${lead * (index + 1)}" font-size="${size}" font-weight="bold">${line}</text>`,
  );
  const top = lead * lines.length;
  const body = markup`${lines}<g transform="translate(0,${top})">${chart}</g>`;
  return { title, width, height: top + height, body };
}

/** Panels with the same spec share one view: compiling a spec takes more time and memory than drawing it. */
export async function drawPanels(panels: Panel[]): Promise<DrawnPanel[]> {
  const views = new Map<string, View>();
  const drawn: DrawnPanel[] = [];
  for (const panel of panels) {
    const { spec, params, datasets } = panel;
    const key = JSON.stringify(spec);
    const view = views.get(key) ?? createView(panel);
    views.set(key, view);
    for (const [name, value] of Object.entries(params)) view.signal(name, value);
    for (const [name, rows] of Object.entries(datasets)) view.data(name, rows);
    const svg = await view.toSVG();
    drawn.push(withTitle(panel, new Markup(compact(svg.slice(svg.indexOf('>') + 1, svg.lastIndexOf('<'))))));
  }
  return drawn;
}

export function svgElement(description: string, width: number, height: number, body: Markup): Markup {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT}" role="img"><title>${description}</title>${body}</svg>`;
}

interface Box {
  width: number;
  height: number;
  body: Markup;
}

/** Lays boxes of one width out in rows, each row on a common bottom line. */
function inRows(boxes: Box[], columns: number): Box {
  const placed: Markup[] = [];
  let height = 0;
  for (let first = 0; first < boxes.length; first += columns) {
    const row = boxes.slice(first, first + columns);
    height += Math.max(...row.map((box) => box.height));
    for (const [column, box] of row.entries()) {
      placed.push(
        markup`<g transform="translate(${column * box.width},${height - box.height})">${box.body}</g>\n`,
      );
    }
  }
  return { width: Math.min(columns, boxes.length) * (boxes[0]?.width ?? 0), height, body: markup`${placed}` };
}

function legendBox(items: LegendItem[], room: number): Box {
  const indent = 10 + SWATCH_WIDTH + 5;
  const longest = Math.max(0, ...items.map(({ label }) => textWidth(label, FONT_SIZE)));
  const width = Math.min(room, Math.ceil(indent + longest));
  const boxes = items.map(({ series, label }) => {
    const lines = wrap(label, width - indent, FONT_SIZE).map(
      (line, index) =>
        markup`<text x="${indent}" y="${12 + index * LINE_HEIGHT}" font-size="${FONT_SIZE}">${line}</text>`,
    );
    const body = markup`<g transform="translate(10,8)">${swatch(series)}</g>${lines}`;
    return { width, height: lines.length * LINE_HEIGHT + 4, body };
  });
  return inRows(boxes, Math.floor(room / width));
}

/** A figure as a file of its own: its panels in rows, over its legend. */
export function figureFile(
  title: string,
  panels: DrawnPanel[],
  columns: number,
  legend: LegendItem[],
): string {
  const grid = inRows(panels, columns);
  const whole = inRows([grid, legendBox(legend, grid.width)], 1);
  const height = whole.height + 4;
  const body = markup`<rect width="${whole.width}" height="${height}" fill="white"/>\n${whole.body}`;
  return `${svgElement(title, whole.width, height, body).source}\n`;
}
