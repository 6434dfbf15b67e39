import { type DrawnPanel, svgElement } from '../charts/draw.ts';
import { type LegendItem, SWATCH_WIDTH, swatch } from '../charts/styles.ts';
import type { Figure } from '../figures/figure.ts';
import { type Markup, markup } from '../markup.ts';
import type { Cell, Table } from '../tables/table.ts';

export interface DrawnFigure extends Pick<Figure, 'key' | 'title' | 'caption' | 'columns' | 'legend'> {
  panels: DrawnPanel[];
}

function cellHtml({ text, note, strong }: Cell): Markup {
  return markup`<td>${strong ? markup`<b>${text}</b>` : text}${note && markup` <small>${note}</small>`}</td>`;
}

export function tableHtml({ key, title, caption, header, rows }: Table): Markup {
  const body = rows.map(
    ({ label, cells }) => markup`<tr><th scope="row">${label}</th>${cells.map(cellHtml)}</tr>\n`,
  );
  return markup`<div><h3>${title} <a href="tables/${key}.tex">LaTeX</a></h3><p class="caption">${caption}</p>
<div class="scroll" tabindex="0"><table><thead><tr>${header.map((name) => markup`<th scope="col">${name}</th>`)}</tr></thead>
<tbody>${body}</tbody></table></div></div>\n`;
}

function legendHtml(items: LegendItem[]): Markup {
  const item = ({ series, label }: LegendItem): Markup =>
    markup`<li><svg width="${SWATCH_WIDTH}" height="17" viewBox="0 -9 ${SWATCH_WIDTH} 17" aria-hidden="true">${swatch(series)}</svg>${label}</li>`;
  return markup`<ul class="legend">${items.map(item)}</ul>`;
}

/** Of a chapter's figures with more panels than this, all but the first are folded away. */
const MOST_UNFOLDED = 6;

/** Each panel is an SVG of its own, so that on a narrow screen they stack and keep their size. */
export function figureHtml(figure: DrawnFigure, place: number): Markup {
  const { key, title, caption, columns, legend, panels } = figure;
  const drawings = panels.map((panel) =>
    svgElement(panel.title ? `${title}: ${panel.title}` : title, panel.width, panel.height, panel.body),
  );
  const heading = markup`<h3>${title} <a href="figures/${key}.svg">SVG</a> <a href="figures/${key}.csv">CSV</a></h3>`;
  const text = markup`<p class="caption">${caption}</p>`;
  const body = markup`${legend.length > 0 && legendHtml(legend)}<div class="panels ${columns === 2 && 'pairs'}">${drawings}</div>`;
  return panels.length > MOST_UNFOLDED
    ? markup`<figure id="${key}"><details${place === 0 && ' open'}><summary>${heading}</summary>${text}\n${body}</details></figure>\n`
    : markup`<figure id="${key}" class="${panels.length === 1 && key !== 'map' && 'single'}"><figcaption>${heading}${text}</figcaption>\n${body}</figure>\n`;
}
