/** Runs the syncs that are due. A repository's row says when, and as which kind of sync. */
import type { Logger } from "pino";
import { dueRepositoryIds, type SyncKind } from "@/prisma/store/repositories/sync-state";
import { JobLimiter, limitScoring } from "@/worker/sync/job-limiter";
import { type SyncOutcome, syncRepository } from "@/worker/sync/sync";
import { unfollowedConfig } from "@/worker/sync/unfollowed";
import type { JobType } from "./consumer";
import type { WorkerContext } from "./job-kind";

export interface SyncTiming {
  /** How often to look for due syncs. */
  syncsMs: number;
  /** How long a sync scores before the rest of it becomes a backfill. */
  firstMs: number;
  /** How long a backfill scores before it goes to the back of its queue. */
  backfillMs: number;
}

/** How long a sync may take to save and stop once its time is up. */
const GRACE_MS = 1_000;

function logOutcome(log: Logger, outcome: SyncOutcome, ms: number): void {
  if (!("name" in outcome)) return;
  const fields = { repository: outcome.name, ms: Math.round(ms) };
  if (outcome.status === "stopped") log.info(fields, "sync stopped");
  else if (outcome.status === "failed") {
    log.error({ ...fields, error: outcome.message }, "sync failed");
    log.debug({ ...fields, stack: outcome.stack }, "where the sync failed");
  } else {
    const { status, scored, dropped, state } = outcome;
    if (state.policyError)
      log.warn({ ...fields, error: state.policyError }, "the repository's policy is broken");
    log.info({ ...fields, scored, dropped }, status === "synced" ? "sync finished" : "sync will go on");
  }
}

export function syncJobTypes(
  context: WorkerContext,
  { syncsMs, firstMs, backfillMs }: SyncTiming,
): JobType[] {
  const { db, locks, log } = context;
  const advised = new Set<number>();
  /** Once for each repository, not at every sync. */
  function advise(repositoryId: number, outcome: SyncOutcome): void {
    if (outcome.status !== "synced" || advised.has(repositoryId)) return;
    const advice = unfollowedConfig(outcome.state);
    if (!advice) return;
    advised.add(repositoryId);
    log.info({ repository: outcome.name, advice }, "its golangci-lint config is not followed");
  }

  const syncs = (kind: SyncKind, limiter: JobLimiter, sliceMs: number): JobType => ({
    name: kind,
    limiter,
    pollMs: syncsMs,
    findDue: async (limit) => dueRepositoryIds(db, kind, await locks.held(), limit),
    async run(repositoryId, slot) {
      const start = performance.now();
      const outcome = await syncRepository({ ...context, repositoryId, ifDueAs: kind, slot, sliceMs });
      logOutcome(log, outcome, performance.now() - start);
      advise(repositoryId, outcome);
      return "name" in outcome;
    },
  });
  // One short sync scores at a time, beside one backfill. A sync can stop only between commits, so one that
  // is stuck in a huge commit lets the next one start.
  const shortScoring = limitScoring(firstMs + GRACE_MS);
  return [
    syncs("sync", new JobLimiter(4, shortScoring), firstMs),
    syncs("first-sync", new JobLimiter(2, shortScoring), firstMs),
    syncs("backfill", new JobLimiter(1), backfillMs),
  ];
}
