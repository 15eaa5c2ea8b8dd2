// The entry of the thread that `watchdog.ts` starts.
import { parentPort, workerData } from "node:worker_threads";
import { UsageError } from "@/lib/errors";
import { ThreadMonitor } from "./monitor";
import { runTask } from "./tasks";
import type { ThreadData, ThreadMessage } from "./watchdog";

const { task, limitMs, memory } = workerData as ThreadData;
const port = parentPort!;
const post = (message: ThreadMessage): void => port.postMessage(message);

const stop = new AbortController();
port.once("message", () => stop.abort(new Error("Stopped."))).unref();
const monitor = new ThreadMonitor(limitMs, memory);
monitor.start();

try {
  await runTask(task, stop.signal, (event) => post({ event }), monitor);
} catch (error) {
  if (!(error instanceof UsageError)) throw error;
  // An error loses its class on the way out of a thread, and with that its exit code.
  post({ usageError: error.message });
}
