import { totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';

// Node stops at 4 GB of heap or less, whatever the machine has. A model at the limits of size needs more.

const MEGABYTE = 2 ** 20;
/** The solver and the matrices lie outside the heap, and other programs want their part. */
const SHARE_OF_MEMORY = 0.6;

export const heapBytes = (): number => getHeapStatistics().heap_size_limit;

/** The heap that this machine can afford, if that is more than there is. It is taken only as it is needed. */
export function largerHeapMegabytes(): number | undefined {
  const affordable = SHARE_OF_MEMORY * Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return affordable > heapBytes() ? Math.ceil(affordable / MEGABYTE) : undefined;
}
