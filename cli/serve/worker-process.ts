import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import type { Logger } from "pino";
import { backoffMs } from "@/lib/backoff";
import { UsageError } from "@/lib/errors";

const CLI = fileURLToPath(new URL("main.js", import.meta.url));
const BACKOFF = { firstMs: 1000, longestMs: 60_000 };
const GRACE_MS = 15_000;

async function runWorkerOnce(stop: AbortSignal): Promise<{ code: number | null; signal: string | null }> {
  // In a group of its own, a Ctrl-C reaches the worker once: through this process.
  const child = fork(CLI, ["worker"], { detached: true, stdio: ["ignore", "inherit", "inherit", "ipc"] });
  const end = (): void => {
    child.kill("SIGTERM");
    setTimeout(() => child.kill("SIGKILL"), GRACE_MS).unref();
  };
  stop.addEventListener("abort", end);
  const [code, signal] = await once(child, "exit");
  stop.removeEventListener("abort", end);
  return { code, signal };
}

/** Keeps a worker running in a process of its own, so that scoring never holds up a page. */
export async function superviseWorker(log: Logger, stop: AbortSignal): Promise<void> {
  let failures = 0;
  while (!stop.aborted) {
    const started = Date.now();
    const ending = await runWorkerOnce(stop);
    if (stop.aborted) return;
    if (ending.code === 2) throw new UsageError("The worker cannot start, for the reason above.");
    failures = Date.now() - started > BACKOFF.longestMs ? 1 : failures + 1;
    const delay = backoffMs(failures, BACKOFF);
    log.error({ ...ending, restartInMs: delay }, "worker ended");
    await sleep(delay, undefined, { signal: stop }).catch(() => undefined);
  }
}
