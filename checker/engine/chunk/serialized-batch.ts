import type { ChunkContext, ChunkJob } from "./result";

/** A job as the main thread holds it, which never has to decode the chunk. */
export interface EncodedJob {
  code: Uint8Array;
  /** A ChunkContext as JSON. */
  context: string;
}

/** Jobs on their way to a thread. */
export interface SerializedBatch {
  code: Uint8Array<ArrayBuffer>;
  lengths: number[];
  contexts: string;
}

export function packJobs(jobs: readonly EncodedJob[]): SerializedBatch {
  const lengths = jobs.map(({ code }) => code.length);
  const code = Buffer.allocUnsafeSlow(lengths.reduce((sum, length) => sum + length, 0));
  let end = 0;
  for (const job of jobs) {
    code.set(job.code, end);
    end += job.code.length;
  }
  return { code, lengths, contexts: `[${jobs.map(({ context }) => context).join()}]` };
}

export function unpackJobs({ code, lengths, contexts }: SerializedBatch): ChunkJob[] {
  const bytes = Buffer.from(code.buffer);
  let end = 0;
  return (JSON.parse(contexts) as ChunkContext[]).map((context, index) => ({
    text: bytes.toString("utf8", end, (end += lengths[index]!)),
    context,
  }));
}
