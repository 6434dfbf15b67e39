import { curvesPanel } from '../charts/curves.ts';
import { exactly, rowsPanel } from '../charts/estimates.ts';
import { spans } from '../charts/scale.ts';
import { type Figure, SE_UNIT } from './figure.ts';
import type { Selection, Series } from './selection.ts';

/** What a convergence curve measures under each objective. */
const MEASURES = { sum: 'mean SE', min: 'minimum SE', proportional: 'geometric mean SE' };

function progressOf({ row: { convergence } }: Series): { x: number; y: number }[] {
  const points = convergence.evaluations.map((x, point) => ({ x, y: convergence.value[point] }));
  return points.filter(({ x, y }) => x > 0 && Number.isFinite(y));
}

/** Curves of different objectives measure different things, so each objective has its own figure. */
function convergenceFigure({ byScenario }: Selection, objective: string, measure: string): Figure {
  const searches = (one: Series): boolean =>
    (one.row.options.objective ?? 'sum') === objective && progressOf(one).length > 0;
  const facets = byScenario
    .map((facet) => ({ ...facet, series: facet.series.filter(searches) }))
    .filter(({ series }) => series.length > 0);
  const legend = new Map(facets.flatMap(({ series }) => series.map((one) => [one.series, one] as const)));
  return {
    key: `convergence-${objective}`,
    title: `Convergence: ${measure}`,
    caption: `The best value so far, averaged over instances, for the schemes with objective ${objective}.`,
    panels: facets.map(({ title, series }) => {
      const curves = series.map((one) => ({ series: one.series, points: progressOf(one) }));
      return curvesPanel(
        title,
        curves,
        { title: 'Evaluations', log: true },
        { title: `Best ${measure} ${SE_UNIT}` },
      );
    }),
    legend: [...legend.values()],
    header: ['scenario', 'scheme', 'evaluations', 'bestSe'],
    rows: facets.flatMap(({ label, series }) =>
      series.flatMap((one) => progressOf(one).map(({ x, y }) => [label, one.label, x, y])),
    ),
  };
}

function timeFigure({ byScenario }: Selection): Figure {
  return {
    key: 'time',
    title: 'Time for each scheme',
    caption: 'The mean for an instance. Unlike all other figures, it depends on the machine and its load.',
    panels: byScenario.map(({ title, series }) => {
      const milliseconds = series.map(({ seconds }) => (seconds ? 1000 * seconds : null));
      const rows = series.map((one, index) => ({ ...one, value: exactly(milliseconds[index]) }));
      const measured = milliseconds.filter((time) => time !== null);
      const log = spans(measured, 10);
      return rowsPanel(title, rows, { title: 'Time for an instance (ms)', log, zero: !log });
    }),
    legend: [],
    header: ['scenario', 'scheme', 'seconds'],
    rows: byScenario.flatMap(({ label, series }) => series.map((one) => [label, one.label, one.seconds])),
  };
}

export function effortFigures(selection: Selection): Figure[] {
  const convergence = Object.entries(MEASURES).map(([objective, measure]) =>
    convergenceFigure(selection, objective, measure),
  );
  return [...convergence, timeFigure(selection)];
}
