// One branch of one repository is tracked once, however its address is written, or totals would count it twice.
import { Mutex } from "async-mutex";
import { isSameRepository, repositoryName } from "@/lib/git-url";
import type { Repository } from "@/prisma/generated/sqlite/client";
import type { Database } from "@/prisma/store/database";
import { isDefaultName } from "./names";

/** The repositories that track any branch of this URL, oldest first. */
export async function withSameSource(db: Database, url: string): Promise<Repository[]> {
  const pattern = `%${repositoryName(url).name}%`;
  const likely = await db.$queryRaw<{ id: number }[]>`
    SELECT id FROM "Repository" WHERE lower(url) LIKE lower(${pattern})`;
  const where = { id: { in: likely.map(({ id }) => Number(id)) } };
  const rows = await db.repository.findMany({ where, orderBy: { id: "asc" } });
  return rows.filter((row) => isSameRepository(row.url, url));
}

/** The repositories that track this branch of this URL, oldest first. A null branch is the remote's default. */
export async function findTracking(db: Database, url: string, branch: string | null): Promise<Repository[]> {
  const rows = await withSameSource(db, url);
  const defaultBranch = rows.find((row) => row.branch === null && row.trackedBranch !== null)?.trackedBranch;
  return rows.filter((row) => (row.branch ?? defaultBranch) === (branch ?? defaultBranch));
}

/** Another repository that would track the same as this one after an edit, and did not before. */
export async function findNewTwin(
  db: Database,
  before: Repository,
  url: string,
  branch: string | null,
): Promise<Repository | undefined> {
  const known = new Set((await findTracking(db, before.url, before.branch)).map(({ id }) => id));
  return (await findTracking(db, url, branch)).find(({ id }) => !known.has(id));
}

const claims = new Mutex();

/**
 * Records the branch that a fetch brought. Only now is it known what a blank branch means, so this
 * throws if another repository tracks it, unless this is a copy that was added under a name of its own.
 */
export function claimBranch(db: Database, repository: Repository, branch: string | null): Promise<void> {
  const { id, url, trackedBranch } = repository;
  return claims.runExclusive(async () => {
    if (branch === trackedBranch) return;
    const isMeantAsCopy = trackedBranch === null && !isDefaultName(repository);
    const rows = branch === null || isMeantAsCopy ? [] : await withSameSource(db, url);
    const twin = rows.find(
      (row) =>
        row.branch !== repository.branch && row.trackedBranch === branch && (row.branch ?? branch) === branch,
    );
    if (twin) {
      // Whoever sees this repository reads the error, so it names no repository that may be hidden from them.
      const other = twin.visibleTo === null ? `as "${twin.name}"` : "under another name";
      throw new Error(
        `Its branch "${branch}" is already tracked, ${other}. Remove one of the two, or give it another branch.`,
      );
    }
    await db.repository.updateMany({ where: { id }, data: { trackedBranch: branch } });
  });
}
