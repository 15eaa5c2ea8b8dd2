/** Creates, changes and drops a repository's histories, and chooses the one that pages show. */
import { isDeepStrictEqual } from "node:util";
import type { Prisma } from "@/prisma/generated/sqlite/client";
import { type Row, insertRows } from "@/prisma/store/bulk";
import type { Database, Queryable } from "@/prisma/store/database";
import { storableText } from "@/prisma/store/text";

export type PolicyColumns = Pick<Row<"History">, "fingerprint" | "policy">;
type Tag = Omit<Row<"Tag">, "historyId">;

/** A history's rows no longer match its commits, as when a missing blob is back. It must be scored again. */
export class StaleHistory extends Error {}

// Only this many are checked for wrong times: a new commit can change the chart time of only a few before it.
const RECENT_COMMITS = 100;

const STORAGE_FORMAT = 2;

/** Tells readers of a change that leaves the stored commits, their counts and the policy as they are. */
export async function markChanged(
  db: Queryable,
  id: number,
  data: Prisma.HistoryUpdateInput = {},
): Promise<void> {
  await db.history.update({
    where: { id },
    data: { ...data, revision: { increment: 1 } },
    select: { id: true },
  });
}

/** Tells readers of a change after which they must read the whole history again. */
export function markRewritten(
  db: Queryable,
  id: number,
  data: Prisma.HistoryUpdateInput = {},
): Promise<void> {
  return markChanged(db, id, { ...data, epoch: { increment: 1 } });
}

/** Oldest first. */
export async function listHistories(
  db: Database,
  repositoryId: number,
): Promise<{ shownId: number | null; stored: Row<"History">[] }> {
  const { historyId, histories } = await db.repository.findUniqueOrThrow({
    where: { id: repositoryId },
    select: { historyId: true, histories: { orderBy: { id: "asc" } } },
  });
  return { shownId: historyId, stored: histories };
}

export function createHistory(
  db: Database,
  repositoryId: number,
  policy: PolicyColumns,
): Promise<Row<"History">> {
  return db.history.create({ data: { repositoryId, ...policy, format: STORAGE_FORMAT } });
}

export async function dropHistories(db: Database, histories: readonly { id: number }[]): Promise<void> {
  for (const { id } of histories) await db.history.deleteMany({ where: { id } });
}

/** Makes this the history that pages show, and drops the others. */
export async function showHistory(db: Database, repositoryId: number, historyId: number): Promise<void> {
  await db.repository.update({ where: { id: repositoryId }, data: { historyId }, select: { id: true } });
  await db.history.deleteMany({ where: { repositoryId, id: { not: historyId } } });
}

/** Makes a history match no policy, so that it is scored again. Pages still show it until then. */
export async function retireHistory(db: Database, id: number): Promise<void> {
  await markChanged(db, id, { fingerprint: JSON.stringify({ engine: "retired" }) });
}

/** Corrects the chart times of the latest stored commits; `times` is by `seq`. */
export async function correctTimes(
  db: Database,
  { id: historyId, commits }: Row<"History">,
  times: readonly number[],
): Promise<void> {
  const wrongAmong = async (from: number): Promise<{ seq: number }[]> => {
    const rows = await db.commit.findMany({
      where: { historyId, seq: { gte: from } },
      select: { seq: true, time: true },
    });
    return rows.filter(({ seq, time }) => time !== times[seq]);
  };
  if ((await wrongAmong(commits - RECENT_COMMITS)).length === 0) return;
  const wrong = await wrongAmong(0);
  await db.$transaction(async (tx) => {
    await markRewritten(tx, historyId);
    for (const { seq } of wrong)
      await tx.commit.updateMany({ where: { historyId, seq }, data: { time: times[seq] } });
  });
}

export async function markReachedTip(db: Database, { id, reachedTip }: Row<"History">): Promise<void> {
  if (!reachedTip) await markChanged(db, id, { reachedTip: true });
}

/** Stores the tip's CODEOWNERS file, or that there is none. Its text is null if the blob is missing. */
export async function saveCodeowners(
  db: Database,
  historyId: number,
  file: { path: string; text: string | null } | undefined,
): Promise<void> {
  const wanted = {
    codeownersPath: file?.path ?? null,
    codeownersText: typeof file?.text === "string" ? storableText(file.text) : null,
  };
  const stored = await db.history.findUniqueOrThrow({
    where: { id: historyId },
    select: { codeownersPath: true, codeownersText: true },
  });
  if (!isDeepStrictEqual({ ...stored }, wanted)) await markChanged(db, historyId, wanted);
}

export function readTags(db: Database, historyId: number): Promise<Tag[]> {
  return db.tag.findMany({ where: { historyId }, omit: { historyId: true } });
}

export async function replaceTags(
  db: Database,
  historyId: number,
  stored: Tag[],
  wanted: Tag[],
): Promise<void> {
  const byName = (tags: Tag[]): Map<string, string> =>
    new Map(tags.map(({ name, sha, seq }) => [name, `${sha} ${seq}`]));
  if (isDeepStrictEqual(byName(stored), byName(wanted))) return;
  await db.$transaction(async (tx) => {
    await markChanged(tx, historyId);
    await tx.tag.deleteMany({ where: { historyId } });
    await insertRows(
      tx,
      "Tag",
      wanted.map((tag) => ({ historyId, ...tag })),
    );
  });
}
