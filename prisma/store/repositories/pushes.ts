import { repositoryKey } from "@/lib/git-url";
import type { Database } from "@/prisma/store/database";

/** What a git host says of a push. */
export interface Push {
  /** The repository's addresses: over HTTPS, SSH and so on. */
  urls: string[];
  ref: string;
  defaultBranch?: string;
}

/** Makes the pushed repositories due now. Returns the names of those that everyone may see. */
export async function recordPush(db: Database, { urls, ref, defaultBranch }: Push): Promise<string[]> {
  const keys = new Set(urls.map(repositoryKey).filter(Boolean));
  const repositories = await db.repository.findMany({
    where: { paused: false },
    select: { id: true, name: true, url: true, branch: true, trackedBranch: true, visibleTo: true },
  });
  const pushed = repositories.filter(({ url, branch, trackedBranch }) => {
    if (!keys.has(repositoryKey(url))) return false;
    const followed = branch ?? defaultBranch ?? trackedBranch;
    return !followed || ref === `refs/heads/${followed}` || ref.startsWith("refs/tags/");
  });
  const where = { id: { in: pushed.map(({ id }) => id) } };
  await db.repository.updateMany({ where, data: { nextSyncAt: new Date() } });
  return pushed.filter(({ visibleTo }) => visibleTo === null).map(({ name }) => name);
}
