import { type Row, inPage, insertRows, pagesUpTo, readRows } from "@/prisma/store/bulk";
import type { Queryable } from "@/prisma/store/database";
import { dropUnusedTexts } from "./roll-back";
import { nextIdsOf } from "./write";

/** Maps a file's id in the source history to its id in the target history. */
export type FileIds = ReadonlyMap<number, number>;

interface Addition {
  from: number;
  fileIds: FileIds;
  onProgress: () => unknown;
}

export async function dropFindings(tx: Queryable, historyId: number, rules: string[]): Promise<void> {
  if (rules.length === 0) return;
  for (const rule of rules) {
    await tx.$executeRaw`
      DELETE FROM "FindingVersion" WHERE "historyId" = ${historyId} AND "findingId" IN (
        SELECT id FROM "Finding" WHERE "historyId" = ${historyId} AND rule = ${rule})`;
  }
  await tx.finding.deleteMany({ where: { historyId, rule: { in: rules } } });
  await tx.findingEvent.deleteMany({ where: { historyId, rule: { in: rules } } });
  await dropUnusedTexts(tx, historyId);
}

/** Copies in another history's findings. They get new ids, so the existing findings keep theirs. */
export async function addFindings(
  tx: Queryable,
  history: Row<"History">,
  { from, fileIds, onProgress }: Addition,
): Promise<void> {
  const historyId = history.id;
  const [own, added] = [await nextIdsOf(tx, historyId), await nextIdsOf(tx, from)];
  const [findingShift, textShift] = [own.nextFindingId - 1, own.nextTextId - 1];
  const moved = <Each extends { findingId: number; fileId: number }>(row: Each): Each => ({
    ...row,
    historyId,
    findingId: row.findingId + findingShift,
    fileId: fileIds.get(row.fileId)!,
  });
  for (const id of pagesUpTo(added.nextFindingId)) {
    const findings = await readRows(tx, "Finding", from, inPage("id", id));
    await insertRows(
      tx,
      "Finding",
      findings.map((row) => ({
        ...row,
        historyId,
        id: row.id + findingShift,
      })),
    );
    const versions = await readRows(tx, "FindingVersion", from, inPage("findingId", id));
    await insertRows(
      tx,
      "FindingVersion",
      versions.map((row) => moved({ ...row, textId: row.textId + textShift })),
    );
    await onProgress();
  }
  for (const id of pagesUpTo(added.nextTextId)) {
    const texts = await readRows(tx, "FindingText", from, inPage("id", id));
    await insertRows(
      tx,
      "FindingText",
      texts.map((row) => ({ ...row, historyId, id: row.id + textShift })),
    );
  }
  for (const seq of pagesUpTo(history.commits)) {
    const events = await readRows(tx, "FindingEvent", from, inPage("seq", seq));
    await insertRows(tx, "FindingEvent", events.map(moved));
  }
}
