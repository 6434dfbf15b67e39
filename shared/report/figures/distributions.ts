import { curvesPanel } from '../charts/curves.ts';
import type { Axis } from '../charts/scale.ts';
import { type Figure, SE_UNIT } from './figure.ts';
import type { Facet, Selection, Series } from './selection.ts';

interface View {
  key: string;
  title: string;
  caption: string;
  field: 'se' | 'sinrDb';
  x: Axis;
  y: Axis;
  /** The probabilities drawn. The few highest users would otherwise stretch the axis. */
  range: [number, number];
}

const LINEAR = { y: { title: 'CDF', zero: true, top: 1 }, range: [0.001, 0.995] as View['range'] };
const TAIL = { y: { title: 'CDF', log: true }, range: [Number.MIN_VALUE, 0.5] as View['range'] };

const VIEWS: View[] = [
  {
    key: 'cdf-se',
    title: 'CDF of user SE',
    caption: 'The share of all users at or below each SE. Further right is better.',
    field: 'se',
    x: { title: `User SE ${SE_UNIT}`, zero: true },
    ...LINEAR,
  },
  {
    key: 'cdf-sinr',
    title: 'CDF of SINR',
    caption: 'The share of all users at or below each SINR.',
    field: 'sinrDb',
    x: { title: 'SINR (dB)' },
    ...LINEAR,
  },
  {
    key: 'cdf-tail',
    title: 'Lower tail of user SE',
    caption: 'The worse half of the users, on logarithmic axes. An SE of 0 has no place on them.',
    field: 'se',
    x: { title: `User SE ${SE_UNIT}`, log: true },
    ...TAIL,
  },
  {
    key: 'cdf-sinr-tail',
    title: 'Lower tail of SINR',
    caption: 'The worse half of the users, with the CDF on a logarithmic axis.',
    field: 'sinrDb',
    x: { title: 'SINR (dB)' },
    ...TAIL,
  },
];

function pointsOf({ row: { cdf } }: Series, view: View): { x: number; y: number }[] {
  return cdf.probability.flatMap((y, point) => {
    const x = cdf[view.field][point];
    const drawable = x !== null && (x > 0 || !view.x.log) && y >= view.range[0] && y <= view.range[1];
    return drawable ? [{ x, y }] : [];
  });
}

function distribution(view: View, facets: Facet[], names: string[]): Figure {
  const panels = facets.map(({ title, series }) => {
    const curves = series.map((one) => ({ series: one.series, points: pointsOf(one, view) }));
    return curvesPanel(title, curves, view.x, view.y);
  });
  const rows = facets.flatMap(({ label, series }) =>
    series.flatMap((one) => pointsOf(one, view).map(({ x, y }) => [label, one.label, x, y])),
  );
  const { key, title, caption, field } = view;
  return {
    key,
    title,
    caption,
    panels,
    legend: facets[0]?.series ?? [],
    header: [...names, field, 'probability'],
    rows,
  };
}

/** A panel for each scenario with a line for each scheme, then the other way round. */
export function distributionFigures({ byScenario, byScheme }: Selection): Figure[] {
  const turned = VIEWS.map((view) => ({
    ...view,
    key: `${view.key}-by-scenario`,
    title: `${view.title}, scenarios compared`,
  }));
  return [
    ...VIEWS.map((view) => distribution(view, byScenario, ['scenario', 'scheme'])),
    ...turned.map((view) => distribution(view, byScheme, ['scheme', 'scenario'])),
  ];
}
