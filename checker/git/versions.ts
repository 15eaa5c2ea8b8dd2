import { MISSING_BLOB, readFileAt } from "./blobs";
import { readGit } from "./run";

/**
 * What a path held before its content at a commit, along first parents and newest first: undefined where
 * it held no file, and the reason where that cannot be read.
 */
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
  for (const sha of listing.split("\n").filter(Boolean).slice(1)) {
    yield await readFileAt(gitDir, sha, path).catch((error: Error) => {
      if (error.message !== MISSING_BLOB) throw error;
      return `cannot be read: ${MISSING_BLOB}`;
    });
  }
}
