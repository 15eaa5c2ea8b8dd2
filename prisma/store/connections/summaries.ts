import type { Kind } from "@/lib/forge/forge";
import type { PollResult } from "@/lib/forge/poll-result";
import { conflict } from "@/prisma/store/conflicts";
import type { Database } from "@/prisma/store/database";
import { findJob, isOpen } from "@/prisma/store/jobs";
import { listCoveredRepositories } from "./members";

/** What admins are shown of a connection. */
export interface ConnectionSummary {
  id: number;
  url: string;
  kind: Kind;
  include: string[];
  exclude: string[];
  visibleTo: string[] | null;
  checks: boolean;
  tracked: number;
  /** With a limit: how many of its repositories everyone still sees, and how many have another limit. */
  unlimited: number;
  otherwiseLimited: number;
  lastPoll: PollResult | null;
  paused: { path: string; reason: string }[];
  /** The paths of those that an admin removed. */
  removed: string[];
  isLooking: boolean;
  lastLookAt: string | null;
  lastError: string | null;
  /** Why the newest check of a pull request failed, if it did. */
  checkError: string | null;
}

export async function listConnections(db: Database): Promise<ConnectionSummary[]> {
  const rows = await db.connection.findMany({
    include: { members: { where: { noGoAt: null }, include: { repository: { select: { paused: true } } } } },
    orderBy: { id: "asc" },
  });
  return Promise.all(
    rows.map(async ({ id, url, checks, lastError, members, ...row }) => {
      const lastCheck = await db.job.findFirst({
        where: { kind: "pull-request", key: { startsWith: `${id}/` }, state: { in: ["done", "failed"] } },
        orderBy: { runAt: "desc" },
      });
      const covered = row.visibleTo === null ? [] : await listCoveredRepositories(db, id);
      return {
        id,
        url,
        kind: row.kind as Kind,
        include: JSON.parse(row.include) as string[],
        exclude: JSON.parse(row.exclude) as string[],
        visibleTo: JSON.parse(row.visibleTo ?? "null") as string[] | null,
        checks,
        tracked: members.filter(({ repository }) => repository).length,
        unlimited: covered.filter(({ visibleTo }) => visibleTo === null).length,
        otherwiseLimited: covered.filter(({ visibleTo }) => visibleTo && visibleTo !== row.visibleTo).length,
        lastPoll: JSON.parse(row.lastPoll ?? "null") as PollResult | null,
        paused: members.flatMap(({ path, pausedAs, repository }) =>
          pausedAs && repository?.paused ? { path, reason: pausedAs } : [],
        ),
        removed: members.filter(({ repository }) => !repository).map(({ path }) => path),
        isLooking: isOpen(await findJob(db, "connection", String(id))),
        lastLookAt: row.lastLookAt?.toISOString() ?? null,
        lastError,
        checkError: lastCheck?.error ?? null,
      };
    }),
  );
}

export async function summariseConnection(db: Database, id: number): Promise<ConnectionSummary> {
  const summary = (await listConnections(db)).find((each) => each.id === id);
  if (!summary) throw conflict("The connection");
  return summary;
}
