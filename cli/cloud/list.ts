import { grouped } from '../../shared/report/numbers.ts';
import type { SweepStatus } from '../../shared/sweep/status.ts';
import { commandLine, onStack, type StackOptions } from './stack-options.ts';

const HEADER = ['id', 'status', 'started (UTC)', 'counted', 'failed', 'planned'];

function rowOf({ id, status, stalled, startedAt, instances }: SweepStatus): string[] {
  const counts = [instances.counted, instances.failed, instances.planned].map(grouped);
  return [id, stalled ? 'stalled' : status, startedAt.slice(0, 16).replace('T', ' '), ...counts];
}

function tableText(rows: string[][]): string {
  const widths = HEADER.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    column < HEADER.indexOf('counted') ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ')).join('\n');
}

export function list(flags: StackOptions & { json?: boolean }): Promise<void> {
  return onStack(flags, async ({ s3, bucket }) => {
    const { listSweeps } = await import('../../functions/list-sweeps.ts');
    const sweeps = await listSweeps(s3, bucket, Date.now());
    if (flags.json) console.log(JSON.stringify(sweeps, null, 2));
    else if (sweeps.length > 0) console.log(tableText([HEADER, ...sweeps.map(rowOf)]));
    else console.error(`There are no sweeps yet; start one with ${commandLine('start SPEC', flags)}`);
  });
}
