import type { Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import type { StoredSuppression } from "./formats";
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

export async function saveSuppressions(
  db: Database,
  history: Row<"History">,
  list: StoredSuppression[],
): Promise<void> {
  const suppressions = JSON.stringify(list);
  if (suppressions !== history.suppressions) await markChanged(db, history.id, { suppressions });
}
