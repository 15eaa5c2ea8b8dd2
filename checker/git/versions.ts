import { MissingBlob, readFileAt } from "./blobs";
import { readGit } from "./run";

/** A file's content at a commit: undefined if there is no such file, and the reason if it cannot be read. */
export function readVersion(gitDir: string, sha: string, path: string): Promise<Buffer | string | undefined> {
  return readFileAt(gitDir, sha, path).catch((error: unknown) => {
    if (!(error instanceof MissingBlob)) throw error;
    return `cannot be read: ${error.message}`;
  });
}

/** A file's versions before its current one, newest first, along first parents. `commit` may be a range. */
export async function* earlierVersions(
  gitDir: string,
  commit: string,
  path: string,
): AsyncGenerator<Buffer | string | undefined> {
  const listing = await readGit(gitDir, [
    "--literal-pathspecs",
    "rev-list",
    "--first-parent",
    commit,
    "--",
    path,
  ]);
  for (const sha of listing.split("\n").filter(Boolean).slice(1)) yield await readVersion(gitDir, sha, path);
}
