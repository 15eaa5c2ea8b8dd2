import { empty, raw, sqltag as sql } from "@prisma/client/runtime/client";
import type { Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import type { CommitRow } from "./histories";
import { selectRows } from "./select";

export type ConfigChangeRow = Omit<Row<"ConfigChange">, "weakens"> & CommitRow;

export interface ConfigChangeSearch {
  repositoryIds: readonly number[];
  onlyWeakenings?: boolean;
  /** Only commits from this time on, in epoch milliseconds. */
  from?: number;
  /** Only those that a sync saw arrive. */
  onlySeen?: boolean;
}

/** Newest first. A change whose commit is not in the history on show, as during a force-push, is left out. */
export async function findConfigChanges(
  db: Database,
  { repositoryIds, onlyWeakenings, from, onlySeen }: ConfigChangeSearch,
): Promise<ConfigChangeRow[]> {
  if (repositoryIds.length === 0) return [];
  return selectRows<ConfigChangeRow>(
    db,
    sql`SELECT g."repositoryId", g.file, g.changes, g.error, g."seenAt", g."hiddenFindings",
      c.seq, c.sha, c."time", c.author, c.subject, c.title, c."pullRequest"
    FROM "ConfigChange" g CROSS JOIN "Repository" r CROSS JOIN "Commit" c
    WHERE g."repositoryId" IN (${raw(repositoryIds.join())}) AND r.id = g."repositoryId"
      AND c."historyId" = r."historyId" AND c.sha = g.sha
      ${onlyWeakenings ? sql`AND g.weakens` : empty}
      ${onlySeen ? sql`AND g."seenAt" IS NOT NULL` : empty}
      ${from === undefined || from <= 0 ? empty : sql`AND c."time" >= ${from}`}
    ORDER BY c."time" DESC, r.name, c.seq DESC, g.file`,
  );
}
