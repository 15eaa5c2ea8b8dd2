// The suppression comments that stand in the code today.

import { DAY } from "@/lib/format";
import { lineUrl, webUrlOf } from "@/lib/forge-links";
import { compareText } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import { commitsByKey } from "@/prisma/store/reports/histories";
import { type SuppressionRow, tipSuppressions } from "@/prisma/store/reports/suppressions";
import { cacheOf } from "@/reports/model/cache";
import { configuredZone, dayAt } from "@/reports/model/calendar";
import type { Rollup } from "@/reports/model/rollup";
import { ownersOf, ownsFile, type Part } from "@/reports/model/subject";

/** In the order of need. One that lacks a required reason is "uncounted"; "unused" covers no finding. */
export const EXCEPTION_STATUSES = ["expired", "uncounted", "unused", "active"] as const;
export type ExceptionStatus = (typeof EXCEPTION_STATUSES)[number];

export interface Exception {
  repository: string;
  path: string;
  line: number;
  /** The comment as it is written. */
  text: string;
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

export interface Exceptions {
  items: Exception[];
  /** The repositories whose comments are not known until their next sync. */
  unread: string[];
}

interface Tip {
  rows: SuppressionRow[] | null;
  sha: string | undefined;
}

/** A rollup is replaced whenever its history changes. */
async function tipsOf(db: Database, parts: readonly Part[]): Promise<WeakMap<Rollup, Tip>> {
  const tips = cacheOf(db, "suppressions", () => new WeakMap<Rollup, Tip>());
  const unknown = parts.map(({ rollup }) => rollup).filter((rollup) => !tips.has(rollup));
  const rows = await tipSuppressions(
    db,
    unknown.map(({ version }) => version.id),
  );
  const commitAt = await commitsByKey(
    db,
    unknown.flatMap(({ version: { id, commits } }) =>
      rows.get(id)?.length ? [[id, commits - 1] as const] : [],
    ),
  );
  for (const rollup of unknown) {
    const { id, commits } = rollup.version;
    tips.set(rollup, { rows: rows.get(id) ?? null, sha: commitAt(id, commits - 1)?.sha });
  }
  return tips;
}

function statusOf({ until, counts, findingIds }: SuppressionRow, today: string): ExceptionStatus {
  if (until !== undefined && until < today) return "expired";
  if (!counts) return "uncounted";
  return findingIds.length === 0 ? "unused" : "active";
}

type Standing = Pick<Exception, "status" | "isOwn">;

/** Another linter's comment that covers nothing of ours is most likely doing its job there. */
export const needsAttention = ({ status, isOwn }: Standing): boolean =>
  status !== "active" && (status !== "unused" || isOwn);

const rankOf = ({ status, isOwn }: Standing): number =>
  EXCEPTION_STATUSES.indexOf(status) + (status === "unused" && !isOwn ? EXCEPTION_STATUSES.length : 0);

interface Found extends Standing {
  part: Part;
  row: SuppressionRow;
  webUrl: string | null;
  sha: string | undefined;
}

function exceptionOf(
  { part: { repository, rollup }, row, webUrl, sha, status }: Found,
  now: number,
): Exception {
  const { path, line, text, isOwn, rules, reason = null, until = null, since, warnings, fileId } = row;
  return {
    repository: repository.name,
    path,
    line,
    text,
    isOwn,
    rules,
    reason,
    until,
    warnings,
    teams: ownersOf(repository, rollup.groups[rollup.groupOfFile[fileId] ?? -1]),
    since: new Date(since.time).toISOString(),
    ageDays: Math.max(0, Math.floor((now - since.time) / DAY)),
    findings: row.findingIds.length,
    status,
    permalink: lineUrl(webUrl, sha, path, line),
  };
}

/** The first `most`: those in most need of attention, and then the oldest. */
export async function exceptionsOf(
  db: Database,
  parts: readonly Part[],
  now: number,
  most = Infinity,
): Promise<Exceptions & { total: number; needingAttention: number }> {
  const tips = await tipsOf(db, parts);
  const today = dayAt(now, configuredZone());
  const found: Found[] = [];
  const unread: string[] = [];
  for (const part of parts) {
    const { rows, sha } = tips.get(part.rollup)!;
    if (!rows) unread.push(part.repository.name);
    const webUrl = rows?.length ? webUrlOf(part.repository.url) : null;
    for (const row of rows ?? [])
      if (ownsFile(part, row.fileId))
        found.push({ part, row, webUrl, sha, status: statusOf(row, today), isOwn: row.isOwn });
  }
  found.sort(
    (a, b) =>
      rankOf(a) - rankOf(b) ||
      a.row.since.time - b.row.since.time ||
      compareText(a.part.repository.name, b.part.repository.name) ||
      compareText(a.row.path, b.row.path) ||
      a.row.line - b.row.line,
  );
  return {
    items: found.slice(0, most).map((each) => exceptionOf(each, now)),
    unread,
    total: found.length,
    needingAttention: found.filter(needsAttention).length,
  };
}
