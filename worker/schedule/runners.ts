import type { Logger } from "pino";
import type { SyncKind } from "@/prisma/store/repositories/sync-state";
import { sendDueDigests } from "@/worker/digest/due";
import type { SyncContext } from "@/worker/sync/context";
import { JobLimiter, type JobSlot, scoringInTurns } from "@/worker/sync/job-limiter";
import { type SyncOutcome, syncRepository, type SyncRequest } from "@/worker/sync/sync";
import { unfollowedConfig } from "@/worker/sync/unfollowed";
import type { JobRunner } from "./consumer";
import type { Vitals } from "./vitals";

export interface WorkerContext extends SyncContext {
  log: Logger;
  signal: AbortSignal;
  /** Where a watchdog looks for a sync that makes no progress for `limitMs`. */
  watched?: { vitals: Vitals; limitMs: number };
}

/** How long a sync scores before the rest of it becomes a backfill, and how long each turn of that is. */
export interface Slices {
  firstMs: number;
  backfillMs: number;
}

/** How long a slice may take to save and end. */
const OVERTIME_AFTER_MS = 1_000;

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

function watchedSync({ watched }: WorkerContext, request: SyncRequest): Promise<SyncOutcome> {
  if (!watched) return syncRepository(request);
  const { vitals, limitMs } = watched;
  const { repositoryId, slot } = request;
  let steps = 0;
  // A fetch has its own time limit, and waiting for a turn to score is no stall.
  const scoring: JobSlot["scoring"] = (score) =>
    slot.scoring(() => vitals.expectProgress(repositoryId, { progress: () => steps, limitMs }, score));
  return vitals.attribute(repositoryId, () =>
    syncRepository({ ...request, slot: { ...slot, scoring }, onProgress: () => void steps++ }),
  );
}

/** `afterWork` is called when a sync has done something, and so may have left more to do. */
export function jobRunners(
  context: WorkerContext,
  { firstMs, backfillMs }: Slices,
  afterWork: () => void,
): JobRunner[] {
  const advised = new Set<number>();
  /** Once for each repository, not at every sync. */
  function advise(repositoryId: number, outcome: SyncOutcome): void {
    if (outcome.status !== "synced" || advised.has(repositoryId)) return;
    const advice = unfollowedConfig(outcome.state);
    if (!advice) return;
    advised.add(repositoryId);
    context.log.info({ repository: outcome.name, advice }, "its golangci-lint config is not followed");
  }

  const syncs = (kind: SyncKind, limiter: JobLimiter, sliceMs: number): JobRunner => ({
    kind,
    limiter,
    async run(repositoryId, slot) {
      const start = performance.now();
      const outcome = await watchedSync(context, { ...context, repositoryId, ifDueAs: kind, slot, sliceMs });
      logOutcome(context.log, outcome, performance.now() - start);
      advise(repositoryId, outcome);
      if ("name" in outcome) afterWork();
    },
  });
  // One history is scored for a few seconds, beside one backfill. A slice ends only between commits, so a
  // third may run on with one that is huge.
  const briefScoring = scoringInTurns(firstMs + OVERTIME_AFTER_MS);
  return [
    syncs("sync", new JobLimiter(4, briefScoring), firstMs),
    syncs("first-sync", new JobLimiter(2, briefScoring), firstMs),
    syncs("backfill", new JobLimiter(1), backfillMs),
    { kind: "digest", limiter: new JobLimiter(1), run: async () => void (await sendDueDigests(context)) },
  ];
}
