import type { Database } from "../prisma/store/database";
import { listRepositories, type Repository } from "../prisma/store/repositories/repositories";
import { briefSummaries, commitCounts, type BriefSummary } from "../prisma/store/reports/summaries";
import { oneOf, oneValue, pageOf, type Paged, type Query } from "./model/parameters";
import { PRESET_NAMES, type Preset } from "./model/presets";
import { namedRepository, statusOf, type RepositoryStatus } from "./repository/open";
import { meanScore, type Counts } from "./model/score";
import type { RangeSummaries, RangeSummary } from "./summary";

const USUAL_RANGE = "1y";
const PER_PAGE = 50;

/** A repository in a list. It is read from its stored summary, never from its history. */
export interface RepositoryRow extends RepositoryStatus, Counts, RangeSummary {
  score: number | null;
  sites: number;
  lastCommitAt: string | null;
}

function rowOf(
  repository: Repository,
  commits: number,
  summary: BriefSummary | undefined,
  preset: Preset,
): RepositoryRow {
  const range = summary && (JSON.parse(summary.ranges) as RangeSummaries)[preset];
  return {
    ...statusOf(repository, commits),
    score: summary?.score ?? null,
    change: range?.change ?? null,
    sparkline: range?.sparkline ?? [],
    sites: summary?.sites ?? 0,
    checked: summary?.checked ?? 0,
    violations: summary?.violations ?? 0,
    suppressed: summary?.suppressed ?? 0,
    lastCommitAt: summary ? new Date(summary.headTime).toISOString() : null,
  };
}

/** Every repository, by name. */
export async function repositoryRows(db: Database, preset: Preset = USUAL_RANGE): Promise<RepositoryRow[]> {
  const repositories = await listRepositories(db);
  const commits = await commitCounts(db);
  const summaries = new Map((await briefSummaries(db)).map((summary) => [summary.repositoryId, summary]));
  return repositories.map((repository) =>
    rowOf(repository, commits.get(repository.historyId ?? 0) ?? 0, summaries.get(repository.id), preset),
  );
}

export async function repositoryRow(db: Database, name: string): Promise<RepositoryRow> {
  const repository = await namedRepository(db, name);
  const historyId = repository.historyId ?? 0;
  const [summary] = await briefSummaries(db, repository.id);
  return rowOf(repository, (await commitCounts(db, historyId)).get(historyId) ?? 0, summary, USUAL_RANGE);
}

/** Whether a sync is at work on it or about to be, so that its page should keep itself fresh. */
export function isBusy({ phase, paused, lastError }: RepositoryStatus): boolean {
  return !paused && (phase === "waiting" ? lastError === null : phase !== "idle");
}

/** Each order puts first what most needs a look. */
const ORDERS = {
  // Those still filling come first, so that one just added is in sight.
  name: (row: RepositoryRow) => (row.lastSyncAt === null && isBusy(row) ? 0 : 1),
  score: (row: RepositoryRow) => row.score ?? Number.MAX_VALUE,
  change: (row: RepositoryRow) => row.change ?? Number.MAX_VALUE,
  violations: (row: RepositoryRow) => -row.violations,
  failing: (row: RepositoryRow) => (row.lastError === null && row.policyError === null ? 1 : 0),
};

export interface Overview {
  range: Preset;
  totals: Counts & {
    repositories: number;
    failing: number;
    commits: number;
    score: number | null;
    /** The mean of the repositories' own changes, so that adding one is no gain or loss. */
    change: number | null;
  };
  repositories: Paged<RepositoryRow>;
}

/** Parameters: range, q, sort, page, perPage. */
export async function overview(db: Database, query: Query): Promise<Overview> {
  const range = oneOf(query, "range", PRESET_NAMES) ?? USUAL_RANGE;
  const rank = ORDERS[oneOf(query, "sort", Object.keys(ORDERS) as (keyof typeof ORDERS)[]) ?? "name"];
  const wanted = oneValue(query, "q")?.trim().toLowerCase() ?? "";
  const rows = await repositoryRows(db, range);
  const total = (valueOf: (row: RepositoryRow) => number): number =>
    rows.reduce((sum, row) => sum + valueOf(row), 0);
  const matching = rows.filter((row) => `${row.name} ${row.team ?? ""}`.toLowerCase().includes(wanted));
  return {
    range,
    totals: {
      repositories: rows.length,
      failing: total((row) => 1 - ORDERS.failing(row)),
      commits: total((row) => row.commits),
      checked: total((row) => row.checked),
      violations: total((row) => row.violations),
      suppressed: total((row) => row.suppressed),
      score: meanScore(rows),
      change: meanScore(rows.map(({ change, sites }) => ({ score: change, sites }))),
    },
    repositories: pageOf(
      matching.sort((a, b) => rank(a) - rank(b)),
      query,
      PER_PAGE,
    ),
  };
}
