import { getHeapStatistics } from 'node:v8';

const ROOMY_HEAP_BYTES = 48 * 1024 * 1024;

/**
 * Left alone, V8 lets a warm process's garbage grow to several times what one message needs. This is the one kind
 * of collection that also shrinks the heap. `gc` exists only where the stack sets `--expose-gc`.
 */
export function shrinkHeap(): void {
  if (globalThis.gc && getHeapStatistics().total_heap_size > ROOMY_HEAP_BYTES)
    globalThis.gc({ type: 'major', execution: 'sync', flavor: 'last-resort' });
}
