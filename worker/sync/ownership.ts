import { decodeUserFile } from "@/lib/text";
import type { Database } from "@/prisma/store/database";
import { saveCodeowners } from "@/prisma/store/history/histories";
import { findForSync } from "@/prisma/store/repositories/sync-state";
import { type CodeownersFile, codeownersLocations } from "@/reports/model/ownership/codeowners";
import type { SourceTree } from "@/checker/engine/check";
import { MISSING_BLOB } from "@/checker/git/blobs";
import { storeRollup } from "./rollups";

interface FetchedTip {
  db: Database;
  repositoryId: number;
  tree: SourceTree;
}

export async function readCodeowners(tree: SourceTree, url: string): Promise<CodeownersFile | undefined> {
  const path = codeownersLocations(url).find((location) => tree.paths.includes(location));
  if (path === undefined) return undefined;
  const text = await tree.read(path).then(decodeUserFile, (error: Error) => {
    if (error.message !== MISSING_BLOB) throw error;
    return null;
  });
  return { path, text };
}

/** The last step of a sync: reads CODEOWNERS at the tip, and rolls the history up by owner. */
export async function refreshOwnership({ db, repositoryId, tree }: FetchedTip): Promise<void> {
  const { url, historyId } = (await findForSync(db, repositoryId)) ?? {};
  if (!url || !historyId) return;
  await saveCodeowners(db, historyId, await readCodeowners(tree, url));
  await storeRollup(db, url, historyId);
}
