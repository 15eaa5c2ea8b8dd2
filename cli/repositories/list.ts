import { formatAgo, formatCount, formatScore } from "@/lib/format";
import { openCopyWarnings } from "@/lib/same-code";
import { withDatabase } from "@/prisma/store/database";
import { formatInterval } from "@/prisma/store/repositories/fields";
import type { ListedRepository } from "@/prisma/store/reports/repositories";
import { isMidway } from "@/prisma/store/repositories/sync-state";
import { parseQuery } from "@/reports/model/parse-query";
import { followParts } from "@/reports/model/parts";
import { OPERATOR } from "@/reports/model/query";
import { loadSubject } from "@/reports/model/subject";
import { rowsOf } from "@/reports/overview";
import { tableLines } from "@/cli/table";
import { print, printError } from "@/cli/output";
import { audienceOf, CONDITIONS, NONE_TRACKED } from "./wording";

type Listed = ListedRepository & { commits: number; score: number | null };

function readListed(): Promise<Listed[]> {
  return withDatabase(async (db) => {
    const query = parseQuery(OPERATOR, {});
    const subject = await loadSubject(db, query);
    const rows = rowsOf(subject, followParts(subject.parts, query), OPERATOR);
    return subject.repositories.map(({ repository }, index) => ({
      ...repository,
      commits: rows[index]?.commits ?? 0,
      score: rows[index]?.score ?? null,
    }));
  });
}

function statusOf(repository: ListedRepository): string {
  const { paused, phase, lastError, condition, progressDone, progressTotal } = repository;
  if (paused) return repository.pausedAs ? `paused (${repository.pausedAs})` : "paused";
  if (isMidway(repository) && progressTotal > 0) return `${phase} ${progressDone}/${progressTotal}`;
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
  const hasLimits = listed.some(({ visibleTo }) => visibleTo !== null);
  const rows = tableLines(hasLimits ? { ...COLUMNS, "VISIBLE TO": audienceOf } : COLUMNS, listed);
  const openCopies = openCopyWarnings(listed);
  const notes = listed.flatMap(({ name, lastError, policyError, condition }) =>
    [lastError, policyError, condition && CONDITIONS[condition], openCopies.get(name)]
      .filter(Boolean)
      .map((note) => `${name}: ${note}`),
  );
  return [...rows, ...(notes.length > 0 ? ["", ...notes] : [])].join("\n");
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
  "golangci",
  "visibleTo",
];

function asJson(listed: Listed[]): string {
  const rows = listed.map((row) => ({ ...row, visibleTo: JSON.parse(row.visibleTo ?? "null") as unknown }));
  return JSON.stringify(rows, JSON_FIELDS, 2);
}

export async function list(format: "text" | "json"): Promise<void> {
  const listed = await readListed();
  if (format === "json") print(asJson(listed));
  else if (listed.length > 0) print(asText(listed));
  else printError(NONE_TRACKED);
}
