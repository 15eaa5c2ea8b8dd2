/** Which histories a repository has, and which of them is on show. */
import { isDeepStrictEqual } from "node:util";
import { type Row, insertRows } from "../bulk";
import type { Database, Queryable } from "../database";

type PolicyColumns = Pick<Row<"History">, "fingerprint" | "policy">;

// A new commit can only unmask a wrong date a few commits back; a future date may come true later.
const RECENT_COMMITS = 100;

function markChanged(db: Queryable, id: number, data: Partial<PolicyColumns> = {}): Promise<unknown> {
  return db.history.update({
    where: { id },
    data: { ...data, revision: { increment: 1 } },
    select: { id: true },
  });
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
  return db.history.create({ data: { repositoryId, ...policy } });
}

export async function dropHistories(db: Database, histories: readonly { id: number }[]): Promise<void> {
  for (const { id } of histories) await db.history.deleteMany({ where: { id } });
}

/** Swaps a history in, and drops the others. */
export async function showHistory(db: Database, repositoryId: number, historyId: number): Promise<void> {
  await db.repository.update({ where: { id: repositoryId }, data: { historyId }, select: { id: true } });
  await db.history.deleteMany({ where: { repositoryId, id: { not: historyId } } });
}

/** Leaves a history on show, but makes it fit no policy, so that it is scored again. */
export async function retireHistory(db: Database, id: number): Promise<void> {
  await markChanged(db, id, { fingerprint: JSON.stringify({ engine: "retired" }) });
}

/** Applies a change of policy that needs no scoring: weights, dates, teams and rules turned off. */
export async function restatePolicy(
  db: Database,
  historyId: number,
  policy: PolicyColumns,
  dropped: string[],
): Promise<void> {
  await db.$transaction(async (tx) => {
    await markChanged(tx, historyId, policy);
    if (dropped.length === 0) return;
    await tx.finding.deleteMany({ where: { historyId, rule: { in: dropped } } });
    await tx.findingEvent.deleteMany({ where: { historyId, rule: { in: dropped } } });
  });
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
    await markChanged(tx, historyId);
    for (const { seq } of wrong)
      await tx.commit.updateMany({ where: { historyId, seq }, data: { time: times[seq] } });
  });
}

export async function readTags(db: Database, historyId: number): Promise<Map<string, number>> {
  return new Map((await db.tag.findMany({ where: { historyId } })).map(({ name, seq }) => [name, seq]));
}

export async function replaceTags(
  db: Database,
  historyId: number,
  stored: Map<string, number>,
  wanted: Map<string, number>,
): Promise<void> {
  if (isDeepStrictEqual(stored, wanted)) return;
  await db.$transaction(async (tx) => {
    await markChanged(tx, historyId);
    await tx.tag.deleteMany({ where: { historyId } });
    await insertRows(
      tx,
      "Tag",
      [...wanted].map(([name, seq]) => ({ historyId, name, seq })),
    );
  });
}
