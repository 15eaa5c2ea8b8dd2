// A pull request is fetched into a repository of its own, because a sync may hold the clone for an hour.
import { existsSync } from "node:fs";
import { mkdir, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { pathspec, remoteUrl } from "simple-git";
import { checkBranchName } from "@/lib/git-url";
import { withFetchTimeout } from "./remote";
import { RemoteError } from "./remote-errors";
import { gitFor } from "./remote-git";

export interface ChangeFetch {
  url: string;
  /** Full names, or HEAD. */
  refs: string[];
  /** Any commit of the repository. Its length shows whether hashes are SHA-1 or SHA-256. */
  sample: string;
  /** A new folder, which the caller deletes. */
  gitDir: string;
  /** The repository's clone, whose objects need not be fetched again. */
  clone: string;
  signal: AbortSignal;
}

async function fetchInto(request: ChangeFetch, borrows: boolean): Promise<string[]> {
  const { url, refs, sample, gitDir: folder, clone, signal } = request;
  const run = await gitFor(url, signal);
  await rm(folder, { recursive: true, force: true });
  await mkdir(folder, { recursive: true });
  const format = sample.length === 64 ? "sha256" : "sha1";
  await run((git) => git.cmd`init --bare --template= --object-format=${format} ${pathspec(folder)}`);
  if (borrows)
    await writeFile(path.join(folder, "objects/info/alternates"), `${path.resolve(clone, "objects")}\n`);
  const names = refs.map((_, at) => `refs/fetched/${at}`);
  const input = refs.map((ref, at) => `+${ref}:${names[at]}\n`).join("");
  await run((git) => git.cmd`fetch --no-tags --no-auto-gc --update-shallow --stdin ${remoteUrl(url)}`, {
    folder,
    input,
  });
  return (await run((git) => git.raw("rev-parse", ...names), { folder })).trim().split("\n");
}

/** Gives the commit of each ref. */
export function fetchChange(request: ChangeFetch): Promise<string[]> {
  for (const ref of request.refs) if (ref !== "HEAD") checkBranchName(ref);
  const has = (name: string): boolean => existsSync(path.join(request.clone, name));
  return withFetchTimeout(request, async (signal) => {
    const borrows = has("objects") && !has("shallow");
    return fetchInto({ ...request, signal }, borrows).catch((error: unknown) => {
      // The clone may be damaged, or a sync may be replacing it.
      if (!borrows || signal.aborted || error instanceof RemoteError) throw error;
      return fetchInto({ ...request, signal }, false);
    });
  });
}
