import type { Repository } from "../prisma/store/repositories";
import { formatInterval } from "../prisma/store/repository-fields";

/** A repository as an admin sees it. The first seven fields are those that can be edited. */
export interface RepositorySetup {
  name: string;
  url: string;
  branch: string | null;
  team: string | null;
  every: string;
  paused: boolean;
  publicBadge: boolean;
  trackedBranch: string | null;
  phase: string;
  progress: { done: number; total: number };
  lastSyncAt: string | null;
  /** Null while it is paused. */
  nextSyncAt: string | null;
  lastError: string | null;
  failures: number;
  policyError: string | null;
  diskBytes: number;
}

export function setupOf(repository: Repository): RepositorySetup {
  const { name, url, branch, team, paused, publicBadge, trackedBranch, phase } = repository;
  const { lastError, failures, policyError, diskBytes } = repository;
  return {
    name,
    url,
    branch,
    team,
    every: formatInterval(repository.everySeconds),
    paused,
    publicBadge,
    trackedBranch,
    phase,
    progress: { done: repository.progressDone, total: repository.progressTotal },
    lastSyncAt: repository.lastSyncAt?.toISOString() ?? null,
    nextSyncAt: paused ? null : repository.nextSyncAt.toISOString(),
    lastError,
    failures,
    policyError,
    diskBytes,
  };
}
