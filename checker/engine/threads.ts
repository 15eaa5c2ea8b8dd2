/** Parser threads. One is kept between jobs: its compiled code and its shapes save the next one seconds. */
import { Worker } from "node:worker_threads";
import type { ActiveRule } from "@/rules/policy/policy";
import type { RunOptions } from "./chunk/result";
import type { SerializedResults } from "./chunk/serialized-results";

/** What a thread runs on the batches that follow. */
export interface ThreadData {
  rules: readonly ActiveRule[];
  options: RunOptions;
}

export type ThreadReply = SerializedResults | { policyFault: string };

// With this much room for new objects, even a long declaration's tree is freed without being copied.
const THREAD_LIMITS = { maxYoungGenerationSizeMb: 96 };
const KEEP_SPARE_MS = 30_000;

let spare: { thread: Worker; timer: NodeJS.Timeout } | undefined;

function takeSpare(): Worker | undefined {
  const thread = spare?.thread.removeAllListeners("error");
  clearTimeout(spare?.timer);
  spare = undefined;
  return thread;
}

export function threadFor(data: ThreadData): Worker {
  const thread =
    takeSpare() ?? new Worker(new URL("./thread.js", import.meta.url), { resourceLimits: THREAD_LIMITS });
  thread.ref();
  thread.postMessage(data);
  return thread;
}

/** `isIdle`: it has answered every batch, and has not failed. */
export async function releaseThread(thread: Worker, isIdle: boolean): Promise<void> {
  if (!isIdle || spare) return void (await thread.terminate());
  thread.removeAllListeners("message").removeAllListeners("error").on("error", takeSpare).unref();
  spare = { thread, timer: setTimeout(() => void takeSpare()?.terminate(), KEEP_SPARE_MS).unref() };
}
