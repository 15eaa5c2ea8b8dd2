/** The worker: it offers what is due to the queue, and runs what the queue hands it. */
import { Mutex } from "async-mutex";
import { Cron } from "croner";
import type { Logger } from "pino";
import { describeFailure } from "../../prisma/store/failure";
import { dueRepositoryIds, makeOutdatedDue, type SyncKind } from "../../prisma/store/repositories/sync-state";
import { sendDueDigests } from "../digest/due";
import { sweepClones } from "../sync/clones";
import type { SyncContext } from "../sync/context";
import { JobLimiter } from "../sync/job-limiter";
import { readOrgConfig } from "../sync/org-config";
import { publishRuleDocs } from "../sync/rule-docs";
import { type SyncOutcome, syncRepository } from "../sync/sync";
import { Consumer, type JobRunner } from "./consumer";
import { openQueue } from "./queue";

export interface WorkerContext extends SyncContext {
  log: Logger;
  signal: AbortSignal;
}

/** How long a sync scores before the rest of it becomes a backfill, and how long each turn of that is. */
export interface Slices {
  firstMs: number;
  backfillMs: number;
}

const SLICES: Slices = { firstMs: 5_000, backfillMs: 60_000 };
const SYNC_KINDS: SyncKind[] = ["sync", "first-sync", "backfill"];
const OFFERED_AT_ONCE = 20;

function logOutcome(log: Logger, outcome: SyncOutcome, ms: number): void {
  if (!("name" in outcome)) return;
  const fields = { repository: outcome.name, ms: Math.round(ms) };
  if (outcome.status === "stopped") log.info(fields, "sync stopped");
  else if (outcome.status === "failed") {
    log.error({ ...fields, error: outcome.message }, "sync failed");
    log.debug({ ...fields, stack: (outcome.error as Error).stack }, "where the sync failed");
  } else {
    const { status, scored, state } = outcome;
    if (state.policyError)
      log.warn({ ...fields, error: state.policyError }, "the repository's policy is broken");
    log.info({ ...fields, scored }, status === "synced" ? "sync finished" : "sync will go on");
  }
}

function jobRunners(context: WorkerContext, { firstMs, backfillMs }: Slices): JobRunner[] {
  const syncs = (kind: SyncKind, limiter: JobLimiter, sliceMs: number): JobRunner => ({
    kind,
    limiter,
    async run(repositoryId, slot) {
      const start = performance.now();
      const outcome = await syncRepository({ ...context, repositoryId, ifDueAs: kind, slot, sliceMs });
      logOutcome(context.log, outcome, performance.now() - start);
    },
  });
  // At most two histories are scored at once: one for a few seconds, and one backfill.
  const briefScoring = new Mutex();
  return [
    syncs("sync", new JobLimiter(4, briefScoring), firstMs),
    syncs("first-sync", new JobLimiter(2, briefScoring), firstMs),
    syncs("backfill", new JobLimiter(1), backfillMs),
    { kind: "digest", limiter: new JobLimiter(1), run: async () => void (await sendDueDigests(context)) },
  ];
}

/** Runs a chore now and then on a cron pattern, until the signal aborts. A lasting fault is logged once. */
async function repeat(
  { log, signal }: WorkerContext,
  pattern: string,
  name: string,
  chore: () => Promise<void>,
): Promise<void> {
  let lastFault: string | undefined;
  let running: Promise<void> | undefined;
  const attempt = async (): Promise<void> => {
    try {
      await chore();
      if (lastFault) log.info(`${name} works again`);
      lastFault = undefined;
    } catch (error) {
      const fault = describeFailure(error);
      if (fault !== lastFault) log.error({ error: fault }, `${name} failed`);
      lastFault = fault;
    }
  };
  const start = (): void => void (running ??= attempt().finally(() => (running = undefined)));
  // In local time, a change of the clocks could stall it for an hour.
  const cron = new Cron(pattern, { utcOffset: 0 }, start);
  start();
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
  cron.stop();
  await running;
}

/** Runs the schedule until the signal aborts, and ends when every job has stopped. */
export async function runSchedule(initial: WorkerContext, slices: Slices = SLICES): Promise<void> {
  const context = { ...initial };
  const { db, locks, log, signal } = context;
  await publishRuleDocs(db);
  const runners = jobRunners(context, slices);
  const queue = await openQueue(db, [...SYNC_KINDS, "digest"], log);
  const consumers = runners.map((runner) => new Consumer(queue, runner, log));

  async function offerSyncs(): Promise<void> {
    const locked = await locks.held();
    for (const kind of SYNC_KINDS)
      await queue.offer(kind, await dueRepositoryIds(db, kind, locked, OFFERED_AT_ONCE));
    consumers.forEach((consumer) => consumer.wake());
  }

  // Once for each change, so that workers with different policies do not undo each other without pause.
  let announced: string | undefined;
  async function followPolicy(): Promise<void> {
    const { id } = (context.orgConfig = await readOrgConfig(context.orgConfig));
    if (id === announced) return;
    const repositories = await makeOutdatedDue(db, id);
    announced = id;
    if (repositories > 0) log.info({ repositories }, "the policy or the release changed");
  }

  log.info({ database: db.location.dialect }, "worker started");
  await Promise.all([
    repeat(context, "* * * * * *", "looking for due syncs", offerSyncs),
    repeat(context, "*/2 * * * * *", "reading the organisation's policy", followPolicy),
    repeat(context, "*/10 * * * * *", "deleting the clones of removed repositories", () =>
      sweepClones(db, locks),
    ),
    repeat(context, "0 * * * * *", "looking for due digests", () => queue.offer("digest", [0])),
    ...consumers.map((consumer) => consumer.consume(signal)),
  ]);
  await queue.close();
  log.info("worker stopped");
}
