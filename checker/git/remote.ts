import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, rename, rm } from "node:fs/promises";
import path from "node:path";
import ms from "ms";
import { pathspec, remoteUrl } from "simple-git";
import { linkSignals } from "@/lib/abort";
import { checkBranchName, localRepositoryProblem } from "@/lib/git-url";
import { setting } from "@/lib/settings";
import { readIntactManifest, writeManifest } from "./clone-manifest";
import { RemoteError } from "./remote-errors";
import { gitFor, type RunGit } from "./remote-git";
import { borrowLocal, describeLocalSource } from "./remote-local";
import { listWantedRefs, type WantedRefs } from "./remote-refs";

export interface FetchRequest {
  url: string;
  /** Null follows the remote's default branch. */
  branch: string | null;
  /** Where the bare clone is kept. The caller holds the repository's lock. */
  gitDir: string;
  signal?: AbortSignal;
}

export interface FetchedRepository {
  gitDir: string;
  /** Null for a repository with no commits. */
  tip: string | null;
  branch: string | null;
  shallow: boolean;
  diskBytes: number;
}

const UNFINISHED = ".unfinished-";
const remove = (folder: string): Promise<void> => rm(folder, { recursive: true, force: true, maxRetries: 3 });
const isShallow = (gitDir: string): boolean => existsSync(path.join(gitDir, "shallow"));

/** Deletes a clone, and whatever interrupted attempts at it have left. */
export async function discardClone(gitDir: string): Promise<void> {
  const parent = path.dirname(gitDir);
  const siblings = existsSync(parent) ? await readdir(parent) : [];
  const leftovers = siblings.filter((name) => name.startsWith(path.basename(gitDir) + UNFINISHED));
  await Promise.all([gitDir, ...leftovers.map((name) => path.join(parent, name))].map(remove));
}

/** Works in a folder of its own, because the git of a killed sync may still be writing to another. */
async function createClone(gitDir: string, fill: (folder: string) => Promise<unknown>): Promise<void> {
  await discardClone(gitDir);
  await mkdir(path.dirname(gitDir), { recursive: true });
  const folder = await mkdtemp(gitDir + UNFINISHED);
  try {
    await fill(folder);
    await rename(folder, gitDir);
  } finally {
    await remove(folder);
  }
}

/** Fetches into a clone. False if the clone itself may be at fault. */
async function updateClone(run: RunGit, url: string, wanted: WantedRefs, folder: string): Promise<boolean> {
  const branchRef = `refs/heads/${wanted.branch}`;
  const offered = new Map(wanted.tags);
  try {
    // A fetch brings new tags, but leaves moved and deleted ones, and a branch no longer tracked.
    const held = await run((git) => git.raw("for-each-ref", "--format=%(refname) %(objectname)"), { folder });
    const input = [...held.matchAll(/^(\S+) (\S+)$/gm)]
      .filter(([, ref, id]) => ref !== branchRef && offered.get(ref!) !== id)
      .map(([, ref]) => `delete ${ref}\n`)
      .join("");
    if (input) await run((git) => git.raw("update-ref", "--stdin"), { folder, input });
    await run((git) => git.cmd`fetch --update-shallow ${remoteUrl(url)} +${branchRef}:${branchRef}`, {
      folder,
    });
    await run((git) => git.raw("symbolic-ref", "HEAD", branchRef), { folder });
    return true;
  } catch (error) {
    if (error instanceof RemoteError) throw error;
    return false;
  }
}

async function bringUpToDate(
  { url, branch, gitDir }: FetchRequest,
  signal: AbortSignal,
): Promise<FetchedRepository> {
  const run = await gitFor(url, signal);
  const wanted = await listWantedRefs(run, url, branch);
  if (!wanted) return { gitDir, tip: null, branch, shallow: false, diskBytes: 0 };

  const local = path.isAbsolute(url) ? await describeLocalSource(run, url) : null;
  const offer = createHash("sha256")
    .update(JSON.stringify([wanted, local]))
    .digest("hex");
  let manifest = await readIntactManifest(gitDir);
  // A shallow server can gain its older commits while no ref moves.
  const isReusable = manifest?.url === url && (local !== null || !isShallow(gitDir));

  if (!manifest || !isReusable || manifest.offer !== offer) {
    if (local) await createClone(gitDir, (folder) => borrowLocal(run, local, wanted, folder));
    else if (!isReusable || !(await updateClone(run, url, wanted, gitDir))) {
      signal.throwIfAborted();
      await createClone(gitDir, (folder) =>
        run(
          (git) =>
            git.cmd`clone --bare --template= --single-branch --branch=${wanted.branch!} ${remoteUrl(url)} ${pathspec(folder)}`,
        ),
      );
    }
    // The branch may have moved since it was listed.
    const tip = await run((git) => git.raw("rev-parse", "--verify", "HEAD^{commit}"), { folder: gitDir });
    manifest = await writeManifest(gitDir, { url, offer, tip: tip.trim() });
  }
  return {
    gitDir,
    tip: manifest.tip,
    branch: wanted.branch,
    shallow: isShallow(gitDir),
    diskBytes: manifest.diskBytes,
  };
}

/** Brings the tracked branch and its tags into a bare clone, which is made anew if it is missing or damaged. */
export async function fetchRepository(request: FetchRequest): Promise<FetchedRepository> {
  if (request.branch !== null) checkBranchName(request.branch);
  const problem = path.isAbsolute(request.url) && localRepositoryProblem(request.url);
  if (problem) throw new RemoteError(problem);
  return withFetchTimeout(request, (signal) => bringUpToDate(request, signal));
}

export async function withFetchTimeout<Result>(
  request: Pick<FetchRequest, "url" | "signal">,
  fetch: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const limit = setting("IDIOMETER_FETCH_TIMEOUT");
  const stop = linkSignals(request.signal);
  const timer = setTimeout(() => stop.abort(), limit);
  try {
    return await fetch(stop.signal);
  } catch (error) {
    if (!stop.signal.aborted || request.signal?.aborted) throw error;
    const allowed = ms(limit, { long: true });
    throw new RemoteError(
      `Cannot fetch ${request.url}: it timed out after ${allowed} (IDIOMETER_FETCH_TIMEOUT).`,
    );
  } finally {
    clearTimeout(timer);
    stop.unlink();
  }
}
