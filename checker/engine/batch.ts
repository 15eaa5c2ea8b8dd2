import type { ChunkResult } from "./chunk/result";
import type { EncodedJob } from "./chunk/serialized-batch";
import { type SerializedResults, unpackResults } from "./chunk/serialized-results";

/** A result that is on its way. It is there once `ready` resolves. */
export interface PendingResult {
  result: ChunkResult | undefined;
  ready: Promise<void> | undefined;
}

/** Chunks that go to a thread together, and the results that wait for its reply. */
export class Batch {
  readonly jobs: EncodedJob[] = [];
  readonly waiting: PendingResult[] = [];
  bytes = 0;
  resolve!: () => void;
  reject!: (error: unknown) => void;
  readonly done = new Promise<void>((resolve, reject) => Object.assign(this, { resolve, reject }));

  constructor() {
    // After one failure nobody waits for the batches behind it.
    this.done.catch(() => undefined);
  }

  finish(results: SerializedResults): void {
    unpackResults(results).forEach((result, index) => {
      const pending = this.waiting[index]!;
      pending.result = result;
      pending.ready = undefined;
    });
    this.resolve();
  }
}
