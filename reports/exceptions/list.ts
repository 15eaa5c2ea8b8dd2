// The suppression comments that stand in the code today, for any linter.

import { DAY } from "@/lib/format";
import { lineUrl, webUrlOf } from "@/lib/forge-links";
import { compareText } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import type { SuppressionRow } from "@/prisma/store/reports/suppressions";
import { configuredZone, dayAt } from "@/reports/model/calendar";
import { ownersOf, type Part } from "@/reports/model/subject";
import { readTips } from "./tips";

/**
 * "uncounted" lacks a required reason, "unused" covers no finding, and "unmeasured" is for a linter that no
 * rule of the policy matches.
 */
export const EXCEPTION_STATUSES = ["expired", "uncounted", "unused", "active", "unmeasured"] as const;
export type ExceptionStatus = (typeof EXCEPTION_STATUSES)[number];

/** What a suppression names if it is for no linter in particular. */
export const NOT_LINTERS = ["all", "idiometer"];

export interface Exception {
  repository: string;
  path: string;
  line: number;
  /** The comment as it is written. */
  text: string;
  /** The linters that it names: "all" for a bare `//nolint`, and "idiometer" for one of ours. */
  linters: string[];
  /** It is an `//idiometer:ignore`. Another linter's may also be there for checks that we lack. */
  isOwn: boolean;
  rules: string[];
  teams: string[];
  reason: string | null;
  until: string | null;
  /** When its commit was made. */
  since: string;
  ageDays: number;
  /** How many it covers. */
  findings: number;
  /** The first that applies. */
  status: ExceptionStatus;
  warnings: string[];
  permalink: string | null;
}

type Standing = Pick<Exception, "status" | "isOwn">;

/** Enough of an exception to filter, count and sort it. Only those that are shown are described in full. */
export interface FoundException extends Standing {
  part: Part;
  row: SuppressionRow;
  sha: string | undefined;
}

function statusOf(
  { until, counts, findingIds, rules, isOwn }: SuppressionRow,
  today: string,
): ExceptionStatus {
  if (until !== undefined && until < today) return "expired";
  if (!counts) return "uncounted";
  if (findingIds.length > 0) return "active";
  return rules.length > 0 || isOwn ? "unused" : "unmeasured";
}

/** Another linter's comment that covers nothing of ours is most likely doing its job there. */
export const needsAttention = ({ status, isOwn }: Standing): boolean =>
  status === "expired" || status === "uncounted" || (status === "unused" && isOwn);

export function teamsOfFile({ repository, rollup }: Part, fileId: number): string[] {
  return ownersOf(repository, rollup.groups[rollup.groupOfFile[fileId] ?? -1]);
}

export function describeException({ part, row, sha, status }: FoundException, now: number): Exception {
  const { path, line, text, linters = [], isOwn, rules, reason = null, until = null, since, warnings } = row;
  return {
    repository: part.repository.name,
    path,
    line,
    text,
    linters,
    isOwn,
    rules,
    reason,
    until,
    warnings,
    teams: teamsOfFile(part, row.fileId),
    since: new Date(since.time).toISOString(),
    ageDays: Math.max(0, Math.floor((now - since.time) / DAY)),
    findings: row.findingIds.length,
    status,
    permalink: lineUrl(webUrlOf(part.repository.url), sha, path, line),
  };
}

export async function findAllExceptions(
  db: Database,
  parts: readonly Part[],
  now: number,
): Promise<FoundException[]> {
  const today = dayAt(now, configuredZone());
  return (await readTips(db, parts)).flatMap(({ part, rows, sha }) =>
    (rows ?? []).map((row) => ({ part, row, sha, status: statusOf(row, today), isOwn: row.isOwn })),
  );
}

const rankOf = (found: Standing): number =>
  needsAttention(found) ? EXCEPTION_STATUSES.indexOf(found.status) : EXCEPTION_STATUSES.length;

/** Those that need attention first, and then the oldest. */
export function byUrgency(a: FoundException, b: FoundException): number {
  return (
    rankOf(a) - rankOf(b) ||
    a.row.since.time - b.row.since.time ||
    compareText(a.part.repository.name, b.part.repository.name) ||
    compareText(a.row.path, b.row.path) ||
    a.row.line - b.row.line
  );
}

/** How many there are, with the `most` urgent of them. */
export async function exceptionsOf(
  db: Database,
  parts: readonly Part[],
  now: number,
  most = Infinity,
): Promise<{ items: Exception[]; total: number; needingAttention: number }> {
  const found = (await findAllExceptions(db, parts, now)).sort(byUrgency);
  return {
    items: found.slice(0, most).map((each) => describeException(each, now)),
    total: found.length,
    needingAttention: found.filter(needsAttention).length,
  };
}
