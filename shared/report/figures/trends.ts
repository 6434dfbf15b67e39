import type { Setting, Settings } from '../../field.ts';
import type { ResultRow } from '../../sweep/summary.ts';
import { spans } from '../charts/axis.ts';
import { exactly, trendPanel } from '../charts/estimates.ts';
import type { Panel } from '../charts/panel.ts';
import { STYLES } from '../charts/styles.ts';
import { METRICS } from '../entries.ts';
import { estimateCells, estimateHeader, type Figure, SE_UNIT } from './figure.ts';
import { evenly, type Selection } from './selection.ts';
import { type Observation, optionSweeps, type Sweep, scenarioSweeps } from './sweeps.ts';

/** Over all the figures of axes and options, which share them equally. */
const MAX_PANELS = 96;
const MAX_FIGURES = 16;

const MEASURES = [
  ...METRICS.map(({ field, title }) => ({ field, title: `${title} ${SE_UNIT}` })),
  { field: 'noiseLimited', title: 'Share of users limited by noise' } as const,
];

type Measure = (typeof MEASURES)[number];

const UNITS: Settings = {
  radius: 'm',
  minDistance: 'm',
  referenceDistance: 'm',
  wavelength: 'm',
  referenceGainDb: 'dB',
  shadowingVariance: 'dB²',
  noise: 'W',
  power: 'W',
};

function distinct<Value>(values: Value[]): Value[] {
  return [...new Set(values)];
}

function panelOf(sweep: Sweep, facet: string, seen: Observation[], lines: string[], measure: Measure): Panel {
  const values: Setting[] = distinct(seen.map(({ value }) => value));
  const numbers = values.filter((value) => typeof value === 'number');
  const names = numbers.length < values.length ? values.map(String) : undefined;
  const marks = seen.map(({ line, value, row }) => ({
    series: lines.indexOf(line),
    x: exactly(names ? values.indexOf(value) : Number(value)),
    y: row[measure.field],
  }));
  const unit = sweep.kind === 'axis' && UNITS[sweep.name];
  const x = {
    title: unit ? `${sweep.name} (${unit})` : sweep.name,
    log: !names && spans(numbers, 20),
    ticks: numbers.length <= 8 ? numbers.sort((a, b) => a - b) : undefined,
  };
  const means = marks.flatMap(({ y }) => y.mean ?? []);
  const share = measure.field === 'noiseLimited';
  return trendPanel(
    facet,
    marks,
    x,
    { title: measure.title, log: !share && spans(means, 100), zero: share },
    names,
  );
}

function trendFigure(sweep: Sweep, key: string, room: number): Figure {
  const noisy = ({ noiseLimited }: ResultRow): boolean => sweep.kind === 'axis' && Boolean(noiseLimited.mean);
  const measures = MEASURES.slice(0, sweep.observations.some(({ row }) => noisy(row)) ? 3 : 2);
  const allLines = distinct(sweep.observations.map(({ line }) => line));
  const allFacets = distinct(sweep.observations.map(({ facet }) => facet));
  const lines = evenly(allLines, STYLES.length);
  const facets = evenly(allFacets, Math.floor(room / measures.length));
  const cut = facets.length < allFacets.length || lines.length < allLines.length;
  return {
    key,
    title: `Results against ${sweep.name}`,
    caption: `Whiskers are 95% intervals.${cut ? ' There is room for only some combinations of the other settings; the CSV has all.' : ''}`,
    panels: facets.flatMap((facet) => {
      const seen = sweep.observations.filter((one) => one.facet === facet && lines.includes(one.line));
      return measures.map((measure) => panelOf(sweep, facet, seen, lines, measure));
    }),
    columns: measures.length,
    legend: lines.map((label, series) => ({ label, series })),
    header: ['panel', 'line', 'setting', 'value', ...measures.flatMap(({ field }) => estimateHeader(field))],
    rows: sweep.observations.map(({ facet, line, value, row }) => [
      ...[facet, line, sweep.name, value],
      ...measures.flatMap(({ field }) => estimateCells(row[field])),
    ]),
  };
}

/** A figure for each axis of the scenario, and for each solver option that the spec sweeps. */
export function trendFigures({ summary, schemes }: Selection): Figure[] {
  const kinds = [scenarioSweeps(summary, schemes), optionSweeps(summary)].map((sweeps) =>
    sweeps.slice(0, MAX_FIGURES / 2),
  );
  const room = MAX_PANELS / kinds.flat().length;
  return kinds.flatMap((sweeps) =>
    sweeps.map((sweep, index) => trendFigure(sweep, `${sweep.kind}-${index + 1}`, room)),
  );
}
