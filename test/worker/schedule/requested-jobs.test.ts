import { once } from "node:events";
import pino from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { askForJob, findJob, noteJobStall, startJob } from "@/prisma/store/jobs";
import { JOB_LOCK_BASE, openLocks } from "@/prisma/store/locks";
import { openQueue } from "@/prisma/store/queue";
import { Consumer } from "@/worker/schedule/consumer";
import { type JobHandler, TryLater } from "@/worker/schedule/job-kind";
import { requestedJobTypes } from "@/worker/schedule/requested-jobs";
import { ThreadMonitor } from "@/worker/watchdog/monitor";
import { describeOnBothDatabases, temporaryStore } from "@/test/support/database";

/** A worker that runs only previews, with this handler, until the test ends. */
async function startWorker(db, preview, monitor = new ThreadMonitor()) {
  const [locks, stop, log] = [await openLocks(db), new AbortController(), pino({ level: "silent" })];
  const context = {
    db,
    locks,
    log,
    monitor,
    signal: stop.signal,
    orgConfig: { id: "", organisation: undefined },
  };
  const [type] = requestedJobTypes(context, { preview }, 20);
  const queue = await openQueue(db, ["preview"], log);
  const running = new Consumer(context, queue, type, () => {}).run();
  onTestFinished(async () => {
    stop.abort();
    await running;
    await Promise.all([queue.close(), locks.close()]);
  });
}

describeOnBothDatabases("jobs", (dialect) => {
  test("two workers run each job once, through replacement, a retry, a failure and a stall", async () => {
    const { db } = await temporaryStore(dialect);
    const seen: string[] = [];
    const preview: JobHandler<{ does: string }> = {
      concurrency: 5,
      async run({ does }, { signal }) {
        seen.push(does);
        if (does === "hang") await once(signal, "abort");
        if (does === "fail") throw new Error("No.");
        if (does === "retry" && seen.indexOf(does) === seen.lastIndexOf(does))
          throw new TryLater("Busy.", new Date());
        return { did: does };
      },
      abandon: async ({ does }, _context, error) => void seen.push(`${does}: ${error}`),
    };
    const { id } = await askForJob(db, "preview", "d", { does: "stall" });
    await startJob(db, id);
    await noteJobStall(db, id, "Stuck.");
    await startWorker(db, preview);
    await startWorker(db, preview);
    const read = (key: string) => findJob(db, "preview", key);

    await expect.poll(() => read("d")).toMatchObject({ state: "failed", error: "Stuck." });
    await askForJob(db, "preview", "a", { does: "hang" });
    await expect.poll(() => read("a")).toMatchObject({ state: "running" });
    await askForJob(db, "preview", "a", { does: "finish" });
    await expect.poll(() => read("a")).toMatchObject({ state: "done", result: '{"did":"finish"}' });
    await askForJob(db, "preview", "b", { does: "retry" });
    await expect.poll(() => read("b")).toMatchObject({ state: "done", attempts: 2 });
    await askForJob(db, "preview", "c", { does: "fail" });
    await expect.poll(() => read("c")).toMatchObject({ state: "failed", error: "No." });
    expect(seen).toEqual(["stall: Stuck.", "hang", "finish", "retry", "retry", "fail"]);
  });
});

test("the watchdog is shown a job that makes no progress, and not one that says that it waits", async () => {
  const { db } = await temporaryStore();
  const monitor = new ThreadMonitor(500);
  const preview: JobHandler<{ says: boolean }> = {
    concurrency: 2,
    run: ({ says }, { signal, waiting }) => (says ? waiting(once(signal, "abort")) : once(signal, "abort")),
  };
  await askForJob(db, "preview", "patient", { says: true });
  const { id } = await askForJob(db, "preview", "silent", { says: false });
  const stores = vi.spyOn(Atomics, "store");
  onTestFinished(() => stores.mockRestore());
  await startWorker(db, preview, monitor);
  await expect.poll(() => stores.mock.calls.length).toBeGreaterThan(2);
  expect(new Set(stores.mock.calls.map(([, , number]) => number))).toEqual(new Set([JOB_LOCK_BASE + id]));
  expect(monitor.stalled).toBe(JOB_LOCK_BASE + id);
});
