import { withDatabase } from "../../prisma/store/database";
import { listRepositories, type Repository } from "../../prisma/store/repositories/repositories";
import { formatInterval } from "../../prisma/store/repositories/fields";
import { briefSummaries, commitCounts } from "../../prisma/store/reports/summaries";
import { isMidway } from "../../prisma/store/repositories/sync-state";
import { formatAgo, formatCount, formatScore } from "../../lib/format";
import { tableLines } from "../table";
import { CONDITIONS, NONE_TRACKED, printable } from "./wording";

type Listed = Repository & { commits: number; score: number | null };

function readListed(): Promise<Listed[]> {
  return withDatabase(async (db) => {
    const repositories = await listRepositories(db);
    const commits = await commitCounts(db);
    const scores = new Map(
      (await briefSummaries(db)).map(({ repositoryId, score }) => [repositoryId, score]),
    );
    return repositories.map((repository) => ({
      ...repository,
      commits: commits.get(repository.historyId ?? 0) ?? 0,
      score: scores.get(repository.id) ?? null,
    }));
  });
}

function statusOf(repository: Repository): string {
  const { paused, phase, lastError, condition, progressDone, progressTotal } = repository;
  if (paused) return "paused";
  if (isMidway(repository)) return `${phase} ${progressDone}/${progressTotal}`;
  if (phase !== "idle") return phase;
  return lastError ? "failed" : (condition ?? "ok");
}

const COLUMNS: Record<string, (repository: Listed) => string> = {
  NAME: ({ name }) => name,
  SCORE: ({ score }) => formatScore(score),
  COMMITS: ({ commits }) => formatCount(commits),
  STATUS: statusOf,
  SYNCED: ({ lastSyncAt }) => (lastSyncAt ? formatAgo(lastSyncAt.getTime()) : "never"),
  EVERY: ({ everySeconds }) => formatInterval(everySeconds),
  TEAM: ({ team }) => team ?? "–",
  BRANCH: ({ branch, trackedBranch }) => branch ?? trackedBranch ?? "–",
  URL: ({ url }) => url,
};

function asText(listed: Listed[]): string {
  const rows = tableLines(COLUMNS, listed);
  const notes = listed.flatMap(({ name, lastError, policyError, condition }) =>
    [lastError, policyError, condition && CONDITIONS[condition]]
      .filter(Boolean)
      .map((note) => `${name}: ${note}`),
  );
  return printable([...rows, ...(notes.length > 0 ? ["", ...notes] : [])].join("\n"));
}

const JSON_FIELDS: (keyof Listed)[] = [
  "name",
  "url",
  "branch",
  "trackedBranch",
  "team",
  "everySeconds",
  "paused",
  "commits",
  "score",
  "phase",
  "condition",
  "lastSyncAt",
  "nextSyncAt",
  "lastError",
  "policyError",
  "diskBytes",
];

export async function list(format: "text" | "json"): Promise<void> {
  const listed = await readListed();
  if (format === "json") console.log(JSON.stringify(listed, JSON_FIELDS, 2));
  else if (listed.length > 0) console.log(asText(listed));
  else console.error(NONE_TRACKED);
}
