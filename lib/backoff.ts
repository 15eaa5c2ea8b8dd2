export interface Backoff {
  firstMs: number;
  longestMs: number;
}

/** The wait before the next attempt: `firstMs` after one failure, doubled by each further failure in a row. */
export function backoffMs(failures: number, { firstMs, longestMs }: Backoff): number {
  return Math.min(firstMs * 2 ** (failures - 1), longestMs);
}
