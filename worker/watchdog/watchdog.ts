// The commands `worker` and `sync` do their work in a second thread. The main thread stays free to answer
// signals, and to replace that thread when a job stalls or fills its heap. Syncs are resumable, so the
// other jobs lose a few seconds of work at most.
import { getHeapStatistics } from "node:v8";
import { Worker } from "node:worker_threads";
import ms from "ms";
import { UsageError } from "@/lib/errors";
import { setting } from "@/lib/settings";
import type { SyncEvent } from "@/worker/sync/sync-all";
import { ThreadMonitor, TICK_MS, timeUnchanged } from "./monitor";
import type { Crash, Task } from "./tasks";

export interface ThreadData {
  task: Task;
  limitMs: number;
  memory: SharedArrayBuffer;
}

export type ThreadMessage = { event: SyncEvent } | { usageError: string };

const THREAD = new URL("worker-thread.js", import.meta.url);
const HEAP = {
  // With this much room for new objects, most syntax trees are freed without ever being copied.
  maxYoungGenerationSizeMb: 96,
  // From a limit of 2,048 MB on, V8 lets a heap grow to four times what it holds, and below that to twice.
  // Node's --max-old-space-size overrides this.
  maxOldGenerationSizeMb: Math.min(2040, getHeapStatistics().heap_size_limit / 2 ** 20),
};
const OUT_OF_MEMORY =
  "It ran out of memory, and was ended. To give it more, set NODE_OPTIONS=--max-old-space-size=MEGABYTES.";
/** How long a thread that was asked to stop may stay blocked, and how long it may take in all. */
const STOP_BLOCKED_MS = 2_000;
const STOP_MS = 12_000;
/** A thread cannot be ended inside a system call, such as a read from a dead network disk. */
const TERMINATE_MS = 10_000;

/** Runs a task in a new thread. If that thread had to be ended, it returns why. */
export function runWatched(
  task: Task,
  stop: AbortSignal,
  onEvent?: (event: SyncEvent) => void,
): Promise<Crash | undefined> {
  const monitor = new ThreadMonitor(setting("IDIOMETER_STALL_TIMEOUT"));
  const { limitMs, memory } = monitor;
  const thread = new Worker(THREAD, {
    workerData: { task, limitMs, memory } satisfies ThreadData,
    resourceLimits: HEAP,
  });
  const askToStop = (): void => thread.postMessage("stop");
  if (stop.aborted) askToStop();
  stop.addEventListener("abort", askToStop);
  let crash: Crash | undefined;
  let lastResort: NodeJS.Timeout | undefined;

  const blockedMs = timeUnchanged(() => monitor.heartbeats);
  let stoppingMs = 0;
  const timer = setInterval(() => {
    if (stop.aborted) stoppingMs += TICK_MS;
    // The thread loads its code before its first heartbeat, which can take a while on a busy machine.
    const isBlocked = blockedMs() >= (stop.aborted ? STOP_BLOCKED_MS : limitMs) && monitor.heartbeats > 0;
    if (crash || !(isBlocked || monitor.stalled !== 0 || stoppingMs >= STOP_MS)) return;
    crash = {
      lockId: isBlocked ? monitor.running : monitor.stalled,
      error: `It made no progress for ${ms(limitMs, { long: true })}, and was ended (IDIOMETER_STALL_TIMEOUT).`,
    };
    lastResort = setTimeout(() => process.kill(process.pid, "SIGKILL"), TERMINATE_MS);
    void thread.terminate();
  }, TICK_MS);

  return new Promise<Crash | undefined>((resolve, reject) => {
    thread.on("message", (message: ThreadMessage) => {
      if ("usageError" in message) reject(new UsageError(message.usageError));
      else onEvent?.(message.event);
    });
    thread.on("error", (error: NodeJS.ErrnoException) => {
      if (error.code !== "ERR_WORKER_OUT_OF_MEMORY" || monitor.running === 0) reject(error);
      else crash = { lockId: monitor.running, error: OUT_OF_MEMORY };
    });
    thread.on("exit", () => resolve(crash));
  }).finally(() => {
    clearInterval(timer);
    clearTimeout(lastResort);
    stop.removeEventListener("abort", askToStop);
  });
}
