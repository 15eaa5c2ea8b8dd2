// The schedule runs in a thread of its own. This one stays free to answer signals, and to replace that
// thread when a job stalls. Syncs are resumable, so the others lose a few seconds of work at most.
import { Worker } from "node:worker_threads";
import { UsageError } from "@/lib/errors";
import { stillness, TICK_MS, Vitals } from "./vitals";

/** Why the thread before this one was ended. */
export interface Stall {
  /** Or a job's number, above JOB_NUMBERS; 0 if it was neither that blocked it. */
  repositoryId: number;
  limitMs: number;
}

export interface ThreadData {
  memory: SharedArrayBuffer;
  stall: Stall | undefined;
}

/** What the thread posts: how long a job may stall once it has started, or why it cannot start. */
export type ThreadMessage = { limitMs: number } | { refusal: string };

const THREAD = new URL("worker-thread.js", import.meta.url);
/** How long a thread that was asked to stop may stay blocked. */
const STOP_LIMIT_MS = 3_000;
/** A thread cannot be ended inside a call to the system, such as a read from a dead network disk. */
const END_LIMIT_MS = 10_000;

function runThread(stall: Stall | undefined, stop: AbortSignal): Promise<Stall | undefined> {
  const vitals = new Vitals();
  const thread = new Worker(THREAD, { workerData: { memory: vitals.memory, stall } satisfies ThreadData });
  const askToStop = (): void => thread.postMessage("stop");
  stop.addEventListener("abort", askToStop);
  let limitMs = Infinity;
  let found: Stall | undefined;
  let lastResort: NodeJS.Timeout | undefined;

  const blockedFor = stillness(() => vitals.beats);
  const timer = setInterval(() => {
    const isBlocked = blockedFor() >= (stop.aborted ? STOP_LIMIT_MS : limitMs);
    if (found || (!isBlocked && vitals.stalled === 0)) return;
    found = { repositoryId: isBlocked ? vitals.running : vitals.stalled, limitMs };
    lastResort = setTimeout(() => process.kill(process.pid, "SIGKILL"), END_LIMIT_MS);
    void thread.terminate();
  }, TICK_MS);

  return new Promise<Stall | undefined>((resolve, reject) => {
    thread.on("message", (message: ThreadMessage) => {
      if ("refusal" in message) reject(new UsageError(message.refusal));
      else limitMs = message.limitMs;
    });
    thread.on("error", reject).on("exit", () => resolve(found));
  }).finally(() => {
    clearInterval(timer);
    clearTimeout(lastResort);
    stop.removeEventListener("abort", askToStop);
  });
}

/** Runs the worker until the signal aborts. */
export async function runWorker(stop: AbortSignal): Promise<void> {
  let stall: Stall | undefined;
  while (!stop.aborted) stall = await runThread(stall, stop);
}
