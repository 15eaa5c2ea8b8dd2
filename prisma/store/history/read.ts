import type { Database } from "../database";

export interface HistoryHead {
  id: number;
  fingerprint: string;
  policy: string;
  commits: number;
  headSha: string | null;
  revision: number;
}

export interface CommitRow {
  seq: number;
  sha: string;
  time: number;
  author: string;
  subject: string;
}

export interface FileRow {
  id: number;
  path: string;
  bornSeq: number;
  endSeq: number | null;
  renamedFrom: number | null;
  skipReason: string | null;
}

export interface ChangeRow {
  seq: number;
  fileId: number;
  edited: boolean;
  terms: string;
}

export interface TagRow {
  name: string;
  seq: number;
}

/** The commits from `from` to `to`, both included. */
export interface Span {
  from: number;
  to: number;
}

export function historyHead(db: Database, id: number): Promise<HistoryHead | null> {
  return db.history.findUnique({
    where: { id },
    select: { id: true, fingerprint: true, policy: true, commits: true, headSha: true, revision: true },
  });
}

export function commitsIn(db: Database, historyId: number, span: Span): Promise<CommitRow[]> {
  return db.commit.findMany({
    where: { historyId, seq: { gte: span.from, lte: span.to } },
    select: { seq: true, sha: true, time: true, author: true, subject: true },
    orderBy: { seq: "asc" },
  });
}

export function changesIn(db: Database, historyId: number, span: Span): Promise<ChangeRow[]> {
  return db.fileChange.findMany({
    where: { historyId, seq: { gte: span.from, lte: span.to } },
    select: { seq: true, fileId: true, edited: true, terms: true },
    orderBy: [{ seq: "asc" }, { fileId: "asc" }],
  });
}

export function filesOf(db: Database, historyId: number): Promise<FileRow[]> {
  return db.file.findMany({
    where: { historyId },
    select: { id: true, path: true, bornSeq: true, endSeq: true, renamedFrom: true, skipReason: true },
    orderBy: { id: "asc" },
  });
}

export function tagsOf(db: Database, historyId: number): Promise<TagRow[]> {
  return db.tag.findMany({
    where: { historyId },
    select: { name: true, seq: true },
    orderBy: [{ seq: "asc" }, { name: "asc" }],
  });
}

/** The last sha of a history's first `commits` commits, and the sum of their times in seconds. */
export async function outlineOf(db: Database, historyId: number, commits: number): Promise<string> {
  const [row] = await db.$queryRaw<{ sha: string | null; seconds: number | bigint | null }[]>`
    SELECT MAX(CASE WHEN seq = ${commits - 1} THEN sha END) AS sha, SUM("time" / 1000) AS seconds
    FROM "Commit" WHERE "historyId" = ${historyId} AND seq < ${commits}`;
  return `${row?.sha} ${row?.seconds}`;
}
