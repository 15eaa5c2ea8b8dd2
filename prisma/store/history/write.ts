/** The rows that scoring adds to a history, and what it reads back to go on after a restart. */
import { sqltag as sql } from "@prisma/client/runtime/client";
import { type Row, insertRows, readRows, upsertRows } from "@/prisma/store/bulk";
import type { Database, Queryable } from "@/prisma/store/database";

/** The rows that a run of consecutive commits adds or changes. */
export interface HistoryRows {
  commits: Row<"Commit">[];
  files: Row<"File">[];
  changes: Row<"FileChange">[];
  findings: Row<"Finding">[];
  versions: Row<"FindingVersion">[];
  texts: Row<"FindingText">[];
  events: Row<"FindingEvent">[];
  comments: Row<"SuppressionComment">[];
}

export interface LiveFinding {
  finding: Row<"Finding">;
  version: Row<"FindingVersion">;
}

interface NextIds {
  nextFileId: number;
  nextFindingId: number;
  nextTextId: number;
  nextCommentId: number;
}

/** What is needed to append commits to a stored history. */
export interface RecorderStart extends NextIds {
  historyId: number;
  liveFiles: Row<"File">[];
  liveComments: Row<"SuppressionComment">[];
}

// Below both databases' limits on parameters.
const IDS_PER_QUERY = 500;

async function inBatches<Item, Result>(
  items: Item[],
  size: number,
  work: (batch: Item[]) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at += size) results.push(await work(items.slice(at, at + size)));
  return results;
}

/** Appends commits in one transaction. Throws unless the history ends just before the first of them. */
export async function appendRows(db: Database, historyId: number, rows: HistoryRows): Promise<void> {
  const [first, last] = [rows.commits[0], rows.commits.at(-1)];
  if (!first || !last) return;
  await db.$transaction(async (tx) => {
    const { count } = await tx.history.updateMany({
      where: { id: historyId, commits: first.seq },
      data: { commits: last.seq + 1, headSha: last.sha, revision: { increment: 1 } },
    });
    if (count === 0)
      throw new Error("The history was removed, or extended by another worker, while it was being scored.");
    await insertRows(tx, "Commit", rows.commits);
    await upsertRows(tx, "File", rows.files);
    await insertRows(tx, "FileChange", rows.changes);
    await upsertRows(tx, "Finding", rows.findings);
    await upsertRows(tx, "FindingVersion", rows.versions);
    await insertRows(tx, "FindingText", rows.texts);
    await insertRows(tx, "FindingEvent", rows.events);
    await upsertRows(tx, "SuppressionComment", rows.comments);
    const gone = rows.files.filter((file) => file.endSeq !== null).map((file) => file.id);
    await inBatches(gone, IDS_PER_QUERY, (ids) =>
      tx.fileAnalysis.deleteMany({ where: { historyId, fileId: { in: ids } } }),
    );
  });
}

export async function nextIdsOf(db: Queryable, historyId: number): Promise<NextIds> {
  const newest = { where: { historyId }, orderBy: { id: "desc" }, select: { id: true } } as const;
  return {
    nextFileId: ((await db.file.findFirst(newest))?.id ?? 0) + 1,
    nextFindingId: ((await db.finding.findFirst(newest))?.id ?? 0) + 1,
    nextTextId: ((await db.findingText.findFirst(newest))?.id ?? 0) + 1,
    nextCommentId: ((await db.suppressionComment.findFirst(newest))?.id ?? 0) + 1,
  };
}

export async function readRecorderStart(db: Database, historyId: number): Promise<RecorderStart> {
  const liveFiles = await readRows(db, "File", historyId, sql`"endSeq" IS NULL`);
  const liveComments = await db.suppressionComment.findMany({
    where: { historyId, toSeq: null },
    orderBy: { id: "asc" },
  });
  return { historyId, liveFiles, liveComments, ...(await nextIdsOf(db, historyId)) };
}

export function readFileRow(db: Database, historyId: number, id: number): Promise<Row<"File">> {
  return db.file.findUniqueOrThrow({ where: { historyId_id: { historyId, id } } });
}

/** The open and silenced findings of some files, oldest first within a file. */
export async function readLiveFindings(
  db: Database,
  historyId: number,
  fileIds: number[],
): Promise<LiveFinding[]> {
  const batches = await inBatches(fileIds, IDS_PER_QUERY, (ids) =>
    db.findingVersion.findMany({ where: { historyId, toSeq: null, fileId: { in: ids } } }),
  );
  const versions = batches.flat().sort((a, b) => a.findingId - b.findingId);
  const findings = await inBatches(versions, IDS_PER_QUERY, (batch) =>
    db.finding.findMany({
      where: { historyId, id: { in: batch.map(({ findingId }) => findingId) } },
      orderBy: { id: "asc" },
    }),
  );
  return findings.flat().map((finding, index) => ({ finding, version: versions[index]! }));
}

export async function readAnalyses(
  db: Database,
  historyId: number,
  fileIds: number[],
): Promise<Uint8Array[]> {
  const batches = await inBatches(fileIds, IDS_PER_QUERY, (ids) =>
    db.fileAnalysis.findMany({ where: { historyId, fileId: { in: ids } }, select: { data: true } }),
  );
  return batches.flat().map(({ data }) => data);
}

export function saveAnalyses(db: Database, rows: Row<"FileAnalysis">[]): Promise<void> {
  return upsertRows(db, "FileAnalysis", rows);
}
