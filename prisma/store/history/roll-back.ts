/** Takes a history back to one of its commits, as after a force-push. */
import { type Row, upsertRows } from "@/prisma/store/bulk";
import type { Database, Queryable } from "@/prisma/store/database";
import type { Skips } from "./formats";
import { markRewritten } from "./histories";
import { HISTORY_TABLES, refreshStatistics } from "./statistics";

/** How many of a history's first commits are also the mainline's. */
export async function countSharedCommits(
  db: Database,
  { id: historyId, commits, headSha }: Row<"History">,
  mainline: readonly { sha: string }[],
): Promise<number> {
  if (headSha === mainline[commits - 1]?.sha) return commits;
  // A commit's hash covers all earlier commits, so a binary search finds the fork.
  let [least, most] = [0, Math.min(commits, mainline.length)];
  while (least < most) {
    const seq = (least + most) >> 1;
    if (await db.commit.count({ where: { historyId, seq, sha: mainline[seq]!.sha } })) least = seq + 1;
    else most = seq;
  }
  return least;
}

async function copyOf(tx: Queryable, { id, ...history }: Row<"History">): Promise<number> {
  const copy = await tx.history.create({ data: { ...history, reachedTip: false }, select: { id: true } });
  for (const { name, columns } of HISTORY_TABLES) {
    const names = Object.keys(columns)
      .filter((column) => column !== "historyId")
      .map((column) => `"${column}"`)
      .join(", ");
    await tx.$executeRawUnsafe(
      `INSERT INTO "${name}" ("historyId", ${names}) SELECT ${copy.id}, ${names} FROM "${name}" WHERE "historyId" = ${id}`,
    );
  }
  await refreshStatistics(tx, copy.id);
  return copy.id;
}

export async function dropUnusedTexts(tx: Queryable, historyId: number): Promise<void> {
  await tx.$executeRaw`
    DELETE FROM "FindingText" WHERE "historyId" = ${historyId} AND id IN (
      SELECT id FROM "FindingText" WHERE "historyId" = ${historyId}
      EXCEPT SELECT "textId" FROM "FindingVersion" WHERE "historyId" = ${historyId})`;
}

async function rollBackFiles(tx: Queryable, historyId: number, commits: number): Promise<void> {
  const later = { gte: commits };
  await tx.$executeRaw`
    DELETE FROM "FileAnalysis" WHERE "historyId" = ${historyId} AND "fileId" IN (
      SELECT id FROM "File" WHERE "historyId" = ${historyId} AND "bornSeq" >= ${commits})`;
  await tx.file.deleteMany({ where: { historyId, bornSeq: later } });
  await tx.file.updateMany({ where: { historyId, endSeq: later }, data: { endSeq: null } });
  await tx.fileChange.deleteMany({ where: { historyId, seq: later } });
  const skipped = await tx.file.findMany({ where: { historyId, skips: { not: null } } });
  for (const file of skipped) {
    const skips = (JSON.parse(file.skips!) as Skips).filter(([seq]) => seq < commits);
    file.skips = skips.length > 0 ? JSON.stringify(skips) : null;
    file.skipReason = skips.at(-1)?.[1] ?? null;
  }
  await upsertRows(tx, "File", skipped);
}

async function rollBackFindings(tx: Queryable, historyId: number, commits: number): Promise<void> {
  const later = { gte: commits };
  await tx.finding.deleteMany({ where: { historyId, introducedSeq: later } });
  await tx.findingEvent.deleteMany({ where: { historyId, seq: later } });
  await tx.findingVersion.deleteMany({ where: { historyId, fromSeq: later } });
  await tx.$executeRaw`
    UPDATE "Finding" SET "endedSeq" = NULL, state = CASE WHEN v."isSuppressed" THEN 'silenced' ELSE 'open' END
    FROM "FindingVersion" v
    WHERE v."historyId" = ${historyId} AND v."toSeq" >= ${commits}
      AND "Finding"."historyId" = v."historyId" AND "Finding".id = v."findingId"`;
  await tx.findingVersion.updateMany({ where: { historyId, toSeq: later }, data: { toSeq: null } });
  await dropUnusedTexts(tx, historyId);
}

/** Restores a history to what it was after its first `commits` commits. With `inCopy`, it changes a new copy instead. */
export function rollBack(
  db: Database,
  history: Row<"History">,
  commits: number,
  inCopy: boolean,
): Promise<Row<"History">> {
  return db.$transaction(async (tx) => {
    const historyId = inCopy ? await copyOf(tx, history) : history.id;
    await tx.commit.deleteMany({ where: { historyId, seq: { gte: commits } } });
    await tx.tag.deleteMany({ where: { historyId, seq: { gte: commits } } });
    await tx.suppressionComment.deleteMany({ where: { historyId, fromSeq: { gte: commits } } });
    await tx.suppressionComment.updateMany({
      where: { historyId, toSeq: { gte: commits } },
      data: { toSeq: null },
    });
    await rollBackFiles(tx, historyId, commits);
    await rollBackFindings(tx, historyId, commits);
    const head = await tx.commit.findFirst({ where: { historyId, seq: commits - 1 } });
    await markRewritten(tx, historyId, { commits, headSha: head?.sha ?? null });
    return tx.history.findUniqueOrThrow({ where: { id: historyId } });
  });
}
