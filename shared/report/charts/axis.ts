import type { PositionFieldDef } from 'vega-lite/types_unstable/channeldef.js';
import { log2 } from '../../numeric/portable-math.ts';

/** A Vega-Lite encoding of x or y, and the values of the parameters that it names. */
export interface Position {
  encoding: PositionFieldDef<string>;
  params: Record<string, unknown>;
}

export interface Axis {
  title: string;
  /** Values of 0 and below must be left out. */
  log?: boolean;
  /** Whether a linear axis reaches 0. */
  zero?: boolean;
  /** Where the ticks go, if not at round numbers. */
  ticks?: number[];
}

const LABEL = `replace(format(datum.value, datum.value && (abs(datum.value) < 1e-3 || abs(datum.value) >= 1e5) ? '~e' : '~g'), 'e+', 'e')`;

/** Where a value lies along an axis, in arbitrary units. */
export function along({ log }: Axis, value: number): number {
  return log ? log2(value) : value;
}

export function extentOf(values: number[]): [low: number, high: number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** Whether the values are all above 0, and the highest is at least `ratio` times the lowest. */
export function spans(values: number[], ratio: number): boolean {
  const [low, high] = extentOf(values);
  return low > 0 && high >= ratio * low;
}

/** At most 6 powers of ten, or 1, 2 and 5 times them where the range is short. */
function logTicks(low: number, high: number): number[] {
  const [first, last] = [low, high].map((value) => Number(value.toExponential().split('e')[1]));
  const step = Math.ceil((last - first + 1) / 6);
  const factors = high < 100 * low ? [1, 2, 5] : [1];
  const ticks: number[] = [];
  for (let power = last; power >= first; power -= step) {
    ticks.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  }
  return ticks.filter((tick) => tick >= low && tick <= high).sort((a, b) => a - b);
}

/** The range to draw. It is never a single point, on which a scale would have no ticks. */
function domainOf(axis: Axis, values: number[]): [number, number] {
  if (values.length === 0) return axis.log ? [1, 10] : [0, 1];
  const [low, high] = extentOf(axis.zero && !axis.log ? [0, ...values] : values);
  if (axis.log) return high < 5 * low ? [low / 2, high * 2] : [low, high];
  if (high - low > 1e-5 * Math.abs(high)) return [low, high];
  const margin = Math.abs(high) / 100;
  return high === 0 ? [0, 1] : [low - margin, high + margin];
}

/** An axis that holds all of `values`. */
export function position(field: 'x' | 'y', axis: Axis, values: number[]): Position {
  const domain = domainOf(axis, values);
  const ticks = axis.ticks ?? (axis.log ? logTicks(...domain) : undefined);
  const kind = axis.log ? ({ type: 'log' } as const) : { zero: false };
  return {
    encoding: {
      field,
      type: 'quantitative',
      scale: { ...kind, domain: { expr: `${field}Domain` }, nice: false, padding: 7 },
      axis: {
        title: axis.title,
        labelExpr: LABEL,
        labelSeparation: 6,
        labelOverlap: 'greedy',
        ...(ticks ? { values: { expr: `${field}Ticks` } } : { tickCount: 5 }),
      },
    },
    params: { [`${field}Domain`]: domain, [`${field}Ticks`]: ticks ?? [] },
  };
}
