import { once } from "node:events";
import pino from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { askForJob, findJob, noteJobStall, startJob } from "@/prisma/store/jobs";
import { openLocks } from "@/prisma/store/locks";
import { type JobHandler, TryLater } from "@/worker/schedule/job-kind";
import { JOB_NUMBERS, JobTable } from "@/worker/schedule/job-table";
import { Vitals } from "@/worker/schedule/vitals";
import { describeOnBothDatabases, temporaryStore } from "@/test/support/database";

describeOnBothDatabases("jobs", (dialect) => {
  test("two workers run each job once, through replacement, a retry, a failure and a stall", async () => {
    const { db } = await temporaryStore(dialect);
    const seen: string[] = [];
    const preview: JobHandler<{ does: string }> = {
      places: 5,
      async run({ does }, { signal, progress }) {
        seen.push(does);
        progress(1, 2);
        if (does === "hang") await once(signal, "abort");
        if (does === "fail") throw new Error("No.");
        if (does === "retry" && seen.indexOf(does) === seen.lastIndexOf(does))
          throw new TryLater("Busy.", new Date());
        return { did: does };
      },
      abandon: async ({ does }, _context, error) => void seen.push(`${does}: ${error}`),
    };
    const worker = async () => {
      const locks = await openLocks(db);
      onTestFinished(() => locks.close());
      const context = { db, locks, log: pino({ level: "silent" }), signal: new AbortController().signal };
      return new JobTable(
        { ...context, orgConfig: { id: "", organisation: undefined } },
        { preview },
        () => {},
      );
    };
    const tables = [await worker(), await worker()];
    const look = async (key: string) => {
      for (const table of tables) await table.startDue();
      return findJob(db, "preview", key);
    };

    await askForJob(db, "preview", "a", { does: "hang" });
    await expect.poll(() => look("a")).toMatchObject({ state: "running", progressDone: 1, progressTotal: 2 });
    await askForJob(db, "preview", "a", { does: "finish" });
    await expect.poll(() => look("a")).toMatchObject({ state: "done", result: '{"did":"finish"}' });
    await askForJob(db, "preview", "b", { does: "retry" });
    await expect.poll(() => look("b")).toMatchObject({ state: "done", attempts: 2 });
    await askForJob(db, "preview", "c", { does: "fail" });
    await expect.poll(() => look("c")).toMatchObject({ state: "failed", error: "No." });
    const { id, version } = await askForJob(db, "preview", "d", { does: "stall" });
    await startJob(db, id, version);
    await noteJobStall(db, id, "Stuck.");
    await expect.poll(() => look("d")).toMatchObject({ state: "failed", error: "Stuck." });
    await Promise.all(tables.map((table) => table.idle()));
    expect(seen).toEqual(["hang", "finish", "retry", "retry", "fail", "stall: Stuck."]);
  });
});

test("the watchdog is shown a job that makes no progress, and not one that says that it waits", async () => {
  const { db } = await temporaryStore();
  const [locks, vitals, stop] = [await openLocks(db), new Vitals(), new AbortController()];
  const preview: JobHandler<{ says: boolean }> = {
    places: 2,
    run: ({ says }, { signal, waiting }) => (says ? waiting(once(signal, "abort")) : once(signal, "abort")),
  };
  const orgConfig = { id: "", organisation: undefined };
  const context = { db, locks, orgConfig, log: pino({ level: "silent" }), signal: stop.signal };
  const table = new JobTable({ ...context, watched: { vitals, limitMs: 500 } }, { preview }, () => {});
  await askForJob(db, "preview", "patient", { says: true });
  const { id } = await askForJob(db, "preview", "silent", { says: false });
  const stores = vi.spyOn(Atomics, "store");
  await table.startDue();
  await expect.poll(() => stores.mock.calls.length).toBeGreaterThan(2);
  expect(new Set(stores.mock.calls.map(([, , number]) => number))).toEqual(new Set([JOB_NUMBERS + id]));
  expect(vitals.stalled).toBe(JOB_NUMBERS + id);
  stop.abort();
  await table.idle();
  await locks.close();
});
