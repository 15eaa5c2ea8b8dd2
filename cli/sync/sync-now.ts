import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "@/prisma/store/database";
import { describeFailure } from "@/prisma/store/failure";
import { getRepository, listRepositories, type Repository } from "@/prisma/store/repositories/repositories";
import { sweepClones } from "@/worker/sync/clones";
import { type SyncContext, withSyncContext } from "@/worker/sync/context";
import { JobLimiter } from "@/worker/sync/job-limiter";
import { type SyncOutcome, syncRepository } from "@/worker/sync/sync";
import { unfollowedConfig } from "@/worker/sync/unfollowed";
import { CONDITIONS, NONE_TRACKED } from "@/cli/repositories/wording";
import { print, printError } from "@/cli/output";
import { ProgressDisplay } from "./progress";

const FETCHES_AT_ONCE = 4;
const LOCK_POLL_MS = 100;

async function chooseRepositories(db: Database, names: string[]): Promise<Repository[]> {
  if (names.length > 0) return Promise.all([...new Set(names)].map((name) => getRepository(db, name)));
  const all = await listRepositories(db);
  if (all.length === 0) printError(NONE_TRACKED);
  for (const { name, paused } of all) if (paused) printError(`${name}: skipped, as it is paused`);
  return all.filter(({ paused }) => !paused);
}

function fail(name: string, message: string): void {
  printError(`${name}: ${message}`);
  process.exitCode = 1;
}

function printOutcome(name: string, outcome: SyncOutcome): void {
  if (outcome.status === "removed") return print(`${name}: removed during its sync`);
  if (outcome.status === "failed") return fail(name, outcome.message);
  if (outcome.status !== "synced") return fail(name, "stopped; the next sync goes on from here");
  const { scored, state } = outcome;
  const work = scored === 0 ? "up to date" : `scored ${scored} ${scored === 1 ? "commit" : "commits"}`;
  print(`${name}: ${work}${state.condition ? ` (${CONDITIONS[state.condition]})` : ""}`);
  const advice = unfollowedConfig(state);
  if (advice) printError(`${name}: ${advice}`);
  if (state.policyError) {
    printError(`${name}: its policy is broken, so the last good one is used:\n${state.policyError}`);
  }
}

async function syncAll(context: SyncContext, repositories: Repository[], signal: AbortSignal): Promise<void> {
  const limiter = new JobLimiter(FETCHES_AT_ONCE);
  const display = new ProgressDisplay();

  /** If another process is at it, this waits, so that the repository is up to date when the command ends. */
  async function syncWhenFree({ id, name }: Repository): Promise<SyncOutcome> {
    for (let tries = 0; ; tries++) {
      const outcome = await limiter.run(async (slot): Promise<SyncOutcome> => {
        if (signal.aborted) return { status: "stopped", name };
        return syncRepository({
          ...context,
          repositoryId: id,
          slot,
          signal,
          onProgress: (now) => display.update(name, now),
        });
      });
      if (outcome.status !== "locked") return outcome;
      if (tries === 0) printError(`${name}: waiting for another sync of it`);
      await sleep(LOCK_POLL_MS);
    }
  }

  await Promise.all(
    repositories.map((repository) =>
      syncWhenFree(repository)
        .finally(() => display.clear())
        .then(
          (outcome) => printOutcome(repository.name, outcome),
          (error: unknown) => fail(repository.name, describeFailure(error)),
        ),
    ),
  );
}

export function syncNow(names: string[], signal: AbortSignal): Promise<void> {
  return withSyncContext(async (context) => {
    const repositories = await chooseRepositories(context.db, names);
    await sweepClones(context.db, context.locks);
    await syncAll(context, repositories, signal);
  });
}
