import { openCopyWarnings } from "@/lib/same-code";
import type { Database } from "@/prisma/store/database";
import { type ListedRepository, listedRepositories } from "@/prisma/store/reports/repositories";
import { formatInterval } from "@/prisma/store/repositories/fields";
import { oneOf, type Paged, pageOf, type Params } from "@/reports/model/parameters";
import type { Query } from "@/reports/model/query";

/** A repository as an admin sees it. The fields from `name` to `visibleTo` can be edited. */
export interface RepositorySetup {
  id: number;
  name: string;
  url: string;
  branch: string | null;
  team: string | null;
  every: string;
  paused: boolean;
  publicBadge: boolean;
  golangci: boolean;
  /** Null for everyone. */
  visibleTo: string[] | null;
  /** Why a connection that has since been removed paused it. */
  pausedAs: string | null;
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

export function setupOf(repository: ListedRepository): RepositorySetup {
  const { id, name, url, branch, team, paused, publicBadge, golangci, trackedBranch, phase } = repository;
  const { lastError, failures, policyError, diskBytes } = repository;
  return {
    id,
    name,
    url,
    branch,
    team,
    every: formatInterval(repository.everySeconds),
    paused,
    publicBadge,
    golangci,
    visibleTo: JSON.parse(repository.visibleTo ?? "null") as string[] | null,
    pausedAs: repository.pausedAs,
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

/** Workers look for due repositories every second or so. */
const LONGEST_WAIT = 60_000;
const AT_WORK = ["fetching", "scoring", "rescoring"];

export function isAtWork({ phase }: RepositorySetup): boolean {
  return AT_WORK.includes(phase);
}

/** How long it has been due, in milliseconds; negative if it is not. */
export function overdueBy({ nextSyncAt }: RepositorySetup, now: number): number {
  return nextSyncAt === null ? -Infinity : now - Date.parse(nextSyncAt);
}

function isFailing({ lastError, policyError }: RepositorySetup): boolean {
  return lastError !== null || policyError !== null;
}

const SHOWN = {
  failing: isFailing,
  paused: ({ paused }: RepositorySetup) => paused,
};

export interface SettingsReport {
  now: number;
  totals: { repositories: number; failing: number; diskBytes: number };
  /** A repository is long overdue, and none is being synced. */
  lacksWorker: boolean;
  repositories: Paged<RepositorySetup>;
  /** By the name of a limited repository, a warning that everyone sees a copy of it. */
  openCopies: Map<string, string>;
}

/** `params` has `show`. */
export async function settingsReport(db: Database, { view }: Query, params: Params): Promise<SettingsReport> {
  const now = Date.now();
  const show = oneOf(params, "show", ["failing", "paused"] as const);
  const wanted = view.q?.toLowerCase() ?? "";
  const listed = await listedRepositories(db);
  const all = listed.map(setupOf);
  const matching = all.filter(
    (setup) =>
      (!show || SHOWN[show](setup)) &&
      `${setup.name} ${setup.url} ${setup.team ?? ""}`.toLowerCase().includes(wanted),
  );
  return {
    now,
    totals: {
      repositories: all.length,
      failing: all.filter(isFailing).length,
      diskBytes: all.reduce((sum, setup) => sum + setup.diskBytes, 0),
    },
    lacksWorker: !all.some(isAtWork) && all.some((setup) => overdueBy(setup, now) > LONGEST_WAIT),
    repositories: pageOf(matching, view, 25),
    openCopies: openCopyWarnings(listed),
  };
}
