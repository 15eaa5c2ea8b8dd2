import type { Database } from "../../prisma/store/database";
import { repositoryWithStamp } from "../../prisma/store/team-rollups";
import { codeownersLocations, type CodeownersFile } from "../../reports/ownership/codeowners";
import { refreshRollup } from "../../reports/teams/stored-rollups";
import { readFileAt } from "../git/blobs";

interface Job {
  db: Database;
  repositoryId: number;
  gitDir: string;
  /** Null for an empty repository. */
  tip: string | null;
}

/** Windows tools may save UTF-16, and PostgreSQL cannot store a NUL. */
function decode(bytes: Buffer): string {
  const marks: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };
  const encoding = marks[bytes.subarray(0, 2).toString("hex")] ?? "utf-8";
  return new TextDecoder(encoding).decode(bytes).replaceAll("\0", "");
}

async function readCodeowners(gitDir: string, tip: string, url: string): Promise<CodeownersFile | undefined> {
  const found = await Promise.all(
    codeownersLocations(url).map(async (path) => {
      const bytes = await readFileAt(gitDir, tip, path);
      return bytes && { path, text: decode(bytes) };
    }),
  );
  return found.find((file) => file !== undefined);
}

/** The last step of a sync: reads CODEOWNERS at the tip, and rolls the history up by team. */
export async function refreshOwnership({ db, repositoryId, gitDir, tip }: Job): Promise<void> {
  const repository = await repositoryWithStamp(db, repositoryId);
  if (!repository) return;
  const codeowners = tip === null ? undefined : await readCodeowners(gitDir, tip, repository.url);
  await refreshRollup(db, repository, codeowners);
}
