/** An array to write. A batch is made one instance at a time, so that its size takes no memory. */
export interface ArrayItem {
  name: string;
  /** Of one instance. */
  shape: number[];
  /** Absent for an array that is no batch. */
  instances?: number;
  /** With the last axis varying fastest. */
  valuesAt(index: number): Float64Array;
}

export type ExportItem = ArrayItem | { name: string; text: string };

/** The name that marks an exported file as ours, and holds the version of its layout. */
export const EXPORT_MARK = 'pilotSweepFormat';

const BLOCK_NUMBERS = 1 << 17;

/** An item's bytes in blocks of about a megabyte. `sources[i]` is which of an instance's numbers comes i-th. */
export function* blocksOf({ instances = 1, valuesAt }: ArrayItem, sources: number[]): Generator<Uint8Array> {
  const each = sources.length;
  const perBlock = Math.ceil(BLOCK_NUMBERS / each);
  for (let first = 0; first < instances; first += perBlock) {
    const block = new Float64Array(Math.min(perBlock, instances - first) * each);
    for (let index = first, filled = 0; filled < block.length; index++) {
      const values = valuesAt(index);
      for (const source of sources) block[filled++] = values[source];
    }
    yield new Uint8Array(block.buffer);
  }
}
