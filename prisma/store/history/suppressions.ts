import { sqltag as sql } from "@prisma/client/runtime/client";
import type { Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import { selectRows } from "@/prisma/store/reports/select";
import type { StoredSuppression, SuppressionStep } from "./formats";
import { markChanged } from "./histories";

export type LiveComment = Pick<Row<"SuppressionComment">, "line" | "wording"> &
  Pick<StoredSuppression, "path" | "since" | "findingIds">;

type CommentRow = Pick<Row<"SuppressionComment">, "fileId" | "line" | "wording"> &
  StoredSuppression["since"] & { path: string };

/** The suppression comments at a history's newest commit, file by file. */
export async function readLiveComments(db: Database, historyId: number): Promise<LiveComment[]> {
  const comments = await db.$queryRaw<CommentRow[]>`
    SELECT s."fileId", f.path, s.line, s.wording, c.seq, c.sha, c."time"
    FROM "SuppressionComment" s
    JOIN "File" f ON f."historyId" = s."historyId" AND f.id = s."fileId"
    JOIN "Commit" c ON c."historyId" = s."historyId" AND c.seq = s."sinceSeq"
    WHERE s."historyId" = ${historyId} AND s."toSeq" IS NULL
    ORDER BY s."fileId", s.line, s.id`;
  const suppressed = await db.findingVersion.findMany({
    where: { historyId, toSeq: null, isSuppressed: true },
    select: { findingId: true, fileId: true, commentLines: true },
    orderBy: { findingId: "asc" },
  });
  const covered = new Map(comments.map(({ fileId, line }) => [`${fileId} ${line}`, [] as number[]]));
  for (const { findingId, fileId, commentLines } of suppressed) {
    for (const line of JSON.parse(commentLines ?? "[]") as number[])
      covered.get(`${fileId} ${line}`)?.push(findingId);
  }
  return comments.map(({ fileId, path, line, wording, seq, sha, time }) => ({
    path,
    line: Number(line),
    wording,
    since: { seq: Number(seq), sha, time },
    findingIds: covered.get(`${fileId} ${line}`)!,
  }));
}

export type CommentChange = Pick<Row<"SuppressionComment">, "fileId" | "wording"> & {
  seq: number;
  change: number;
  /** Those that the commit wrote or widened, rather than moved. */
  written: number;
};

/** How many comments of each wording each commit added to a file or took from it. Moves within it cancel out. */
export function readCommentChanges(db: Database, historyId: number): Promise<CommentChange[]> {
  return selectRows(
    db,
    sql`SELECT seq, "fileId", wording, SUM(change) AS change, SUM(written) AS written FROM (
      SELECT "fromSeq" AS seq, "fileId", wording, 1 AS change,
        CASE WHEN "sinceSeq" = "fromSeq" THEN 1 ELSE 0 END AS written
      FROM "SuppressionComment" WHERE "historyId" = ${historyId}
      UNION ALL SELECT "toSeq", "fileId", wording, -1, 0
      FROM "SuppressionComment" WHERE "historyId" = ${historyId} AND "toSeq" IS NOT NULL) ends
    GROUP BY seq, "fileId", wording HAVING SUM(change) <> 0 OR SUM(written) > 0`,
  );
}

export async function saveSuppressions(
  db: Database,
  history: Row<"History">,
  list: StoredSuppression[],
  steps: SuppressionStep[],
): Promise<void> {
  const [suppressions, suppressionSteps] = [JSON.stringify(list), JSON.stringify(steps)];
  if (suppressions !== history.suppressions || suppressionSteps !== history.suppressionSteps)
    await markChanged(db, history.id, { suppressions, suppressionSteps });
}
