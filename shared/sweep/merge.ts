/** Makes a node's record from those of its children, always in their order. */
import { pMapIterable } from 'p-map';
import type { Child } from './children.ts';
import { mergeFailures } from './failures.ts';
import type { InstanceResult } from './instance-result.ts';
import { decodeRecord, type NodeRecord } from './record.ts';
import type { Sweep } from './runtime.ts';
import { failedRecord, writeNode } from './settle.ts';
import { addToTable, emptyTable } from './table.ts';
import { mergeTotals, totalsOf } from './totals.ts';
import { INSTANCE } from './tree.ts';
import { addUsage, noUsage } from './usage.ts';

/** Higher records can be megabytes each. */
const READS_AT_ONCE = { instances: 16, higher: 4 };

async function readChild(sweep: Sweep, { path, key }: Child, round: number): Promise<NodeRecord> {
  if (key === undefined && sweep.control.cancelled) return { counted: 0, failures: [], usage: noUsage() };
  if (key === undefined) return failedRecord(sweep, path, 'a stored result is missing');
  const stored = await sweep.store.get(key);
  if (!stored) throw new Error(`${key} was removed while it was being merged`);
  const record = decodeRecord(stored.bytes);
  if (record) return record;
  // A failure takes its place, so that a resume does this part again.
  const failed = failedRecord(sweep, path, `the stored result ${key} is corrupt`);
  if ((await writeNode(sweep, path, round, failed)) !== key) await sweep.store.delete(key);
  return failed;
}

/** The children's records in order, with a few read ahead. */
export function readChildren(
  sweep: Sweep,
  children: Child[],
  round: number,
): AsyncIterable<[Child, NodeRecord]> {
  const concurrency = children[0].path.length === INSTANCE ? READS_AT_ONCE.instances : READS_AT_ONCE.higher;
  const read = async (child: Child): Promise<[Child, NodeRecord]> => [
    child,
    await readChild(sweep, child, round),
  ];
  return pMapIterable(children, read, { concurrency });
}

export async function mergeChildren(sweep: Sweep, children: Child[], round: number): Promise<NodeRecord> {
  const { spec, schemes } = sweep.manifest;
  const merged: NodeRecord = { counted: 0, failures: [], usage: noUsage() };
  const table = children[0].path.length === INSTANCE ? emptyTable(schemes.length) : undefined;
  const results: InstanceResult[] = [];
  for await (const [{ path }, { counted, failures, usage, totals, result }] of readChildren(
    sweep,
    children,
    round,
  )) {
    merged.counted += counted;
    merged.failures.push(...failures);
    merged.totals = mergeTotals(merged.totals, totals);
    addUsage(merged.usage, usage);
    table?.failed.push(...failures.map(({ first, cause }) => ({ instance: first, cause })));
    if (table && result) {
      addToTable(table, sweep.tree.span(path).first, result, spec.outageThreshold);
      results.push(result);
    }
  }
  const totals = table && results.length > 0 ? totalsOf(table, results) : merged.totals;
  return { ...merged, failures: mergeFailures(merged.failures), totals, table };
}
