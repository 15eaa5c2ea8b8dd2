// What reports read of a history.

import type { Sql } from "@prisma/client/runtime/client";
import { inPage, readRows, readTable, type Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";
import { type HistoryKey, type RowFinder, rowsByKey } from "./select";

/** The numbers that show whether a cached copy of a history is stale. */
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

const within = ({ from, to }: Span): Sql => inPage("seq", { gte: from, lt: to + 1 });

/** The versions of all histories, or of only one. */
export async function historyVersions(
  db: Database,
  id?: number,
): Promise<Map<number, HistoryVersion & { reachedTip: boolean }>> {
  const only = ["id", "epoch", "revision", "commits", "reachedTip"] as const;
  const where = id === undefined ? undefined : inPage("id", { gte: id, lt: id + 1 });
  return new Map((await readTable(db, "History", { where, only })).map((row) => [row.id, row]));
}

export function historyDetails(db: Database, id: number): Promise<HistoryDetails | null> {
  return db.history.findUnique({ where: { id } });
}

export function commitRowsIn(db: Database, historyId: number, span: Span): Promise<CommitRow[]> {
  return readRows(db, "Commit", historyId, within(span));
}

export function commitsByKey(db: Database, keys: readonly HistoryKey[]): Promise<RowFinder<CommitRow>> {
  return rowsByKey(db, "Commit", "seq", keys);
}

export function fileChangesIn(db: Database, historyId: number, span: Span): Promise<ChangeRow[]> {
  return readRows(db, "FileChange", historyId, within(span));
}

export function filesOf(db: Database, historyId: number): Promise<FileRow[]> {
  return readRows(db, "File", historyId);
}

export function tagsOf(db: Database, historyId: number): Promise<TagRow[]> {
  return db.tag.findMany({
    where: { historyId },
    omit: { historyId: true },
    orderBy: [{ seq: "asc" }, { name: "asc" }],
  });
}
