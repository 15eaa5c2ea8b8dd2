import { NotFound } from "../../lib/errors";
import { webUrlOf } from "../../lib/forge-links";
import { unknownName } from "../../lib/suggest";
import type { Database } from "../../prisma/store/database";
import type { CommitRow } from "../../prisma/store/history/read";
import {
  getRepository,
  listRepositories,
  type Repository,
} from "../../prisma/store/repositories/repositories";
import { EMPTY_LEDGER, type Ledger, loadLedger } from "../model/history";
import { repositoryPath } from "../model/links";

/** Where a repository comes from, and how far its data can be trusted. */
export interface RepositoryStatus {
  name: string;
  webUrl: string | null;
  branch: string | null;
  team: string | null;
  /** Commits scored. */
  commits: number;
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

export function statusOf(repository: Repository, commits: number): RepositoryStatus {
  const { name, team, phase, paused, lastError, condition, policyError } = repository;
  return {
    name,
    webUrl: webUrlOf(repository.url),
    branch: repository.trackedBranch ?? repository.branch,
    team,
    commits,
    phase,
    progress: { done: repository.progressDone, total: repository.progressTotal },
    paused,
    lastSyncAt: repository.lastSyncAt?.toISOString() ?? null,
    lastError,
    condition,
    policyError,
  };
}

/** A repository with its history in memory: what every report of one repository starts from. */
export interface OpenRepository {
  db: Database;
  status: RepositoryStatus;
  ledger: Ledger;
}

/** Like the store's `getRepository`, but an unknown name is a 404 that offers the nearest one. */
export async function namedRepository(db: Database, name: string): Promise<Repository> {
  try {
    return await getRepository(db, name);
  } catch (error) {
    if (!(error instanceof NotFound)) throw error;
    const names = (await listRepositories(db)).map((repository) => repository.name);
    const fallback = { label: "All repositories", href: "/" };
    throw unknownName(`There is no repository named "${name}".`, name, names, repositoryPath, fallback);
  }
}

export async function openRepository(db: Database, name: string): Promise<OpenRepository> {
  for (let gone: number | undefined; ;) {
    const repository = await namedRepository(db, name);
    const { historyId } = repository;
    const ledger = historyId === null || historyId === gone ? EMPTY_LEDGER : await loadLedger(db, historyId);
    if (ledger) return { db, status: statusOf(repository, ledger.commits.length), ledger };
    // Another history was swapped in meanwhile.
    gone = historyId ?? undefined;
  }
}

export interface CommitRef {
  sha: string;
  date: string;
  subject: string;
  author: string;
}

export function refOf({ sha, time, subject, author }: CommitRow): CommitRef {
  return { sha, date: new Date(time).toISOString(), subject, author };
}

export function refAt(ledger: Ledger, seq: number | null): CommitRef | null {
  const commit = seq === null ? undefined : ledger.commits[seq];
  return commit ? refOf(commit) : null;
}

/** The commits whose sha starts with `prefix`. */
export function commitsStarting(ledger: Ledger, prefix: string): CommitRow[] {
  const wanted = prefix.toLowerCase();
  return wanted.length < 4 ? [] : ledger.commits.filter((commit) => commit.sha.startsWith(wanted));
}
