import { readTable, type Row } from "@/prisma/store/bulk";
import type { Database } from "@/prisma/store/database";

/** Leaves out the stored policy and config, which are long, and the columns that only a sync needs. */
// prettier-ignore
const LISTED = [
  "id", "name", "url", "branch", "trackedBranch", "team", "everySeconds", "paused", "pausedAs", "publicBadge", "lastSyncAt",
  "lastError", "failures", "phase", "progressDone", "progressTotal", "condition", "policyError", "visibleTo",
  "nextSyncAt", "golangci", "diskBytes", "historyId",
] as const;

/** What reports know of a repository. */
export type ListedRepository = Pick<Row<"Repository">, (typeof LISTED)[number]>;

export const byName = (a: { name: string }, b: { name: string }): number =>
  a.name.localeCompare(b.name, "en");

export async function listedRepositories(db: Database): Promise<ListedRepository[]> {
  return (await readTable(db, "Repository", { only: LISTED })).sort(byName);
}

export function repositoryNamed(db: Database, name: string): Promise<Row<"Repository"> | null> {
  return db.repository.findUnique({ where: { name } });
}

export async function repositoryNameOf(db: Database, id: number): Promise<string | undefined> {
  return (await db.repository.findUnique({ where: { id }, select: { name: true } }))?.name;
}
