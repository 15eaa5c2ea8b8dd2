import { decodeUserFile } from "../../lib/text";
import type { Database } from "../../prisma/store/database";
import { repositoryWithStamp } from "../../prisma/store/reports/rollups";
import { type CodeownersFile, codeownersLocations } from "../../reports/model/ownership/codeowners";
import { refreshRollup } from "../../reports/teams/stored-rollups";
import { MISSING_BLOB, withRevision } from "../git/blobs";

interface Job {
  db: Database;
  repositoryId: number;
  gitDir: string;
  tip: string;
}

/** Windows tools may save UTF-16, and PostgreSQL cannot store a NUL. */
function decode(bytes: Buffer): string {
  return decodeUserFile(bytes).replaceAll("\0", "");
}

function readCodeowners(gitDir: string, tip: string, url: string): Promise<CodeownersFile | undefined> {
  const locations = codeownersLocations(url);
  return withRevision(
    gitDir,
    tip,
    async (tree) => {
      const path = locations.find((location) => tree.paths.includes(location));
      if (path === undefined) return undefined;
      const text = await tree.read(path).then(decode, (error: Error) => {
        if (error.message !== MISSING_BLOB) throw error;
        return null;
      });
      return { path, text };
    },
    locations,
  );
}

/** The last step of a sync: reads CODEOWNERS at the tip, and rolls the history up by team. */
export async function refreshOwnership({ db, repositoryId, gitDir, tip }: Job): Promise<void> {
  const repository = await repositoryWithStamp(db, repositoryId);
  if (!repository) return;
  const codeowners = await readCodeowners(gitDir, tip, repository.url);
  await refreshRollup(db, repository, codeowners);
}
