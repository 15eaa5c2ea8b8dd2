/** The work of one sync: fetch, then score whatever is new. */
import type { Database } from "@/prisma/store/database";
import type { Repository } from "@/prisma/store/repositories/repositories";
import { hasCommitsAfter, saveSyncState, type SyncState } from "@/prisma/store/repositories/sync-state";
import { inheritLimitByHistory } from "@/prisma/store/repositories/limits";
import { claimBranch } from "@/prisma/store/repositories/twins";
import { readIntactManifest } from "@/checker/git/clone-manifest";
import { readMainline } from "@/checker/git/history";
import { discardClone, type FetchedRepository, fetchRepository } from "@/checker/git/remote";
import { RemoteError } from "@/checker/git/remote-errors";
import { GitReadError } from "@/checker/git/run";
import { cloneOf } from "./clones";
import type { JobSlot } from "./job-limiter";
import { hashOf, type OrgConfig } from "./org-config";

export interface Progress {
  done: number;
  total: number;
  isRescore: boolean;
}

export interface Steps {
  db: Database;
  repository: Repository;
  orgConfig: OrgConfig;
  slot: JobSlot;
  signal: AbortSignal;
  /** How long to score before letting other syncs run. Without it, the sync runs to its end. */
  sliceMs?: number;
  onProgress(progress: Progress): void;
}

export interface StepsResult {
  finished: boolean;
  /** Commits scored this time. */
  scored: number;
  /** Commits that the branch no longer has. */
  dropped?: number;
  state: SyncState;
}

async function fetchClone({ db, repository, slot, signal }: Steps): Promise<FetchedRepository> {
  const { id, url, branch } = repository;
  const fetched = await slot.fetching(() => fetchRepository({ url, branch, gitDir: cloneOf(id), signal }));
  if (fetched.tip === null && repository.historyId !== null) {
    throw new RemoteError(`${url} has no commits any more. Its stored history is kept.`);
  }
  await saveSyncState(db, id, { diskBytes: fetched.diskBytes });
  await inheritLimitByHistory(db, repository, async () =>
    fetched.tip ? (await readMainline(fetched.gitDir, fetched.tip)).map(({ sha }) => sha) : [],
  );
  await claimBranch(db, repository, fetched.branch);
  return fetched;
}

/** Most syncs find nothing new. Those return early, without loading the rules or waiting to score. */
async function scoreIfChanged(
  steps: Steps,
  { gitDir, tip, shallow }: FetchedRepository,
): Promise<StepsResult> {
  if (tip === null) return { finished: true, scored: 0, state: { condition: "empty", policyError: null } };
  const { db, repository, orgConfig, slot } = steps;
  const { id, url, team, golangci, condition, policyError, golangciStatus } = repository;
  const refs = (await readIntactManifest(gitDir))?.offer;
  const scoredFrom = hashOf(JSON.stringify([orgConfig.id, url, team, golangci, tip, refs, shallow]));
  if (scoredFrom === repository.scoredFrom) {
    return { finished: true, scored: 0, state: { condition, policyError, golangciStatus, scoredFrom } };
  }
  const start = Date.now();
  const result = await slot.scoring(async () => {
    // git lists the commits while the rules load.
    const [mainline, { scoreClone }] = await Promise.all([
      readMainline(gitDir, tip),
      import("./score-clone"),
    ]);
    return scoreClone(steps, { gitDir, tip, shallow }, mainline);
  });
  // A commit dated in the future has its parent's time until its date comes, so later syncs must not be
  // skipped.
  if (result.finished && !(await hasCommitsAfter(db, id, start))) result.state.scoredFrom = scoredFrom;
  return result;
}

export async function fetchAndScore(steps: Steps): Promise<StepsResult> {
  const fetched = await fetchClone(steps);
  try {
    return await scoreIfChanged(steps, fetched);
  } catch (error) {
    if (steps.signal.aborted || !(error instanceof GitReadError)) throw error;
    // The clone may be damaged in a way that shows only when its objects are read.
    await discardClone(fetched.gitDir);
    return scoreIfChanged(steps, await fetchClone(steps));
  }
}
