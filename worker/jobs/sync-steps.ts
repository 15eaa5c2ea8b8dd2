/** The work of one sync: fetch, score, and bring up to date what is derived from the scores. */
import type { Database } from "../../prisma/store/database";
import type { Repository } from "../../prisma/store/repositories";
import { hasGoFiles, saveSyncState, type SyncState } from "../../prisma/store/sync-state";
import { refreshSummary } from "../../reports/summary";
import { discardClone, type FetchedRepository, fetchRepository } from "../git/remote";
import { RemoteError } from "../git/remote-errors";
import { GitReadError } from "../git/run";
import { cloneOf } from "./clones";
import { refreshOwnership } from "./ownership";
import { scoreUnderBestPolicy } from "./policy-fallback";
import { scoreHistory } from "./score-history";
import type { Turn } from "./turns";
import type { Yardstick } from "./yardstick";

export interface Progress {
  done: number;
  total: number;
  isRescore: boolean;
}

export interface Steps {
  db: Database;
  repository: Repository;
  yardstick: Yardstick;
  turn: Turn;
  signal: AbortSignal;
  /** How long to score before giving way to others. Without it, the sync runs to its end. */
  sliceMs?: number;
  onProgress(progress: Progress): void;
}

export interface StepsResult {
  finished: boolean;
  /** Commits scored this time. */
  scored: number;
  state: SyncState;
}

async function fetchClone({ db, repository, turn, signal }: Steps): Promise<FetchedRepository> {
  const { id, url, branch } = repository;
  const fetched = await turn.fetching(() => fetchRepository({ url, branch, gitDir: cloneOf(id), signal }));
  if (fetched.tip === null && repository.historyId !== null) {
    throw new RemoteError(`${url} has no commits any more. Its stored history is kept.`);
  }
  await saveSyncState(db, id, { trackedBranch: fetched.branch, diskBytes: fetched.diskBytes });
  return fetched;
}

async function scoreClone(steps: Steps, { gitDir, tip, shallow }: FetchedRepository): Promise<StepsResult> {
  if (tip === null) return { finished: true, scored: 0, state: { condition: "empty" } };
  const { db, repository, yardstick, signal, sliceMs, onProgress } = steps;
  const target = { db, repositoryId: repository.id, gitDir, tip };
  return steps.turn.scoring(async () => {
    signal.throwIfAborted();
    const deadline = sliceMs === undefined ? undefined : Date.now() + sliceMs;
    const { result, state } = await scoreUnderBestPolicy({
      ...target,
      repository,
      yardstick,
      score: (policy) => scoreHistory({ ...target, policy, signal, deadline, onProgress }),
    });
    if (result.finished) await refreshOwnership(target);
    await refreshSummary(target);
    const lacksGo = result.finished && !(await hasGoFiles(db, repository.id));
    return { ...result, state: { ...state, condition: lacksGo ? "no-go" : shallow ? "shallow" : null } };
  });
}

export async function fetchAndScore(steps: Steps): Promise<StepsResult> {
  const fetched = await fetchClone(steps);
  try {
    return await scoreClone(steps, fetched);
  } catch (error) {
    if (steps.signal.aborted || !(error instanceof GitReadError)) throw error;
    // The clone may be damaged in a way that shows only when its objects are read.
    await discardClone(fetched.gitDir);
    return scoreClone(steps, await fetchClone(steps));
  }
}
