// What reports read of a history.

import type { Row } from "../bulk";
import type { Database } from "../database";
import { type HistoryKey, type RowFinder, rowsByKey } from "./select";

/** All that tells whether a copy of a history is stale. */
export type HistoryVersion = Pick<Row<"History">, "id" | "epoch" | "revision" | "commits">;
export type HistoryDetails = Row<"History">;
export type CommitRow = Omit<Row<"Commit">, "historyId" | "committedTime">;
export type FileRow = Omit<Row<"File">, "historyId">;
export type ChangeRow = Omit<Row<"FileChange">, "historyId">;
export type TagRow = Omit<Row<"Tag">, "historyId">;

/** The commits from `from` to `to`, both included. */
export interface Span {
  from: number;
  to: number;
}

const within = (historyId: number, { from, to }: Span): object => ({
  historyId,
  seq: { gte: from, lte: to },
});

export function repositoriesNamed(db: Database, name: string): Promise<Row<"Repository">[]> {
  return db.repository.findMany({ where: { name } });
}

/** Of every history, or of one. */
export async function historyVersions(
  db: Database,
  id?: number,
): Promise<Map<number, HistoryVersion & { reachedTip: boolean }>> {
  const select = { id: true, epoch: true, revision: true, commits: true, reachedTip: true } as const;
  return new Map((await db.history.findMany({ where: { id }, select })).map((row) => [row.id, row]));
}

export function historyDetails(db: Database, id: number): Promise<HistoryDetails | null> {
  return db.history.findUnique({ where: { id } });
}

export function commitRowsIn(db: Database, historyId: number, span: Span): Promise<CommitRow[]> {
  return db.commit.findMany({
    where: within(historyId, span),
    omit: { historyId: true, committedTime: true },
    orderBy: { seq: "asc" },
  });
}

export async function commitTimesIn(db: Database, historyId: number, span: Span): Promise<number[]> {
  const rows = await db.commit.findMany({
    where: within(historyId, span),
    select: { time: true },
    orderBy: { seq: "asc" },
  });
  return rows.map(({ time }) => time);
}

export function commitsByKey(db: Database, keys: readonly HistoryKey[]): Promise<RowFinder<CommitRow>> {
  return rowsByKey(db, "Commit", "seq", keys);
}

export function fileChangesIn(db: Database, historyId: number, span: Span): Promise<ChangeRow[]> {
  return db.fileChange.findMany({
    where: within(historyId, span),
    omit: { historyId: true },
    orderBy: [{ seq: "asc" }, { fileId: "asc" }],
  });
}

export function filesOf(db: Database, historyId: number): Promise<FileRow[]> {
  return db.file.findMany({ where: { historyId }, omit: { historyId: true }, orderBy: { id: "asc" } });
}

export function tagsOf(db: Database, historyId: number): Promise<TagRow[]> {
  return db.tag.findMany({
    where: { historyId },
    omit: { historyId: true },
    orderBy: [{ seq: "asc" }, { name: "asc" }],
  });
}
