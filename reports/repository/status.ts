import { webUrlOf } from "@/lib/forge-links";
import { errorForViewers } from "@/lib/viewer-errors";
import type { ListedRepository } from "@/prisma/store/reports/repositories";
import type { Viewer } from "@/reports/model/query";
import type { Tracked } from "@/reports/model/tracked";

/** Where a repository comes from, and how far its data can be trusted. */
export interface RepositoryStatus {
  name: string;
  webUrl: string | null;
  branch: string | null;
  team: string | null;
  /** Commits scored. */
  commits: number;
  /** Its first scoring has not reached the tip, so its newest counts are those of an old commit. */
  isPartial: boolean;
  /** waiting, fetching, scoring, rescoring or idle. */
  phase: string;
  progress: { done: number; total: number };
  paused: boolean;
  lastSyncAt: string | null;
  lastError: string | null;
  /** empty, no-go or shallow. */
  condition: string | null;
  policyError: string | null;
}

export function statusOf({ repository, version }: Tracked, viewer: Viewer): RepositoryStatus {
  const { name, team, phase, paused, condition } = repository;
  return {
    name,
    webUrl: webUrlOf(repository.url),
    branch: repository.trackedBranch ?? repository.branch,
    team,
    commits: version?.commits ?? 0,
    isPartial: version !== undefined && !version.reachedTip,
    phase,
    progress: { done: repository.progressDone, total: repository.progressTotal },
    paused,
    lastSyncAt: repository.lastSyncAt?.toISOString() ?? null,
    condition,
    ...errorsOf(repository, viewer),
  };
}

export function errorsOf(
  { lastError, policyError, url }: ListedRepository,
  { isAdmin }: Viewer,
): Pick<ListedRepository, "lastError" | "policyError"> {
  if (isAdmin) return { lastError, policyError };
  return { lastError: errorForViewers(lastError, url), policyError: errorForViewers(policyError, url) };
}

/** Whether a sync is at work on it or about to be, so that its page should keep itself fresh. */
export function isBusy({ phase, paused, lastError }: RepositoryStatus): boolean {
  return !paused && (phase === "waiting" ? lastError === null : phase !== "idle");
}

/** Its last sync failed, and another will be tried. */
export function isRetrying({ paused, lastError }: RepositoryStatus): boolean {
  return !paused && lastError !== null;
}
