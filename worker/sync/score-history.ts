import type { Row } from "../../prisma/store/bulk";
import type { Database } from "../../prisma/store/database";
import * as histories from "../../prisma/store/history/histories";
import type { Policy } from "../../rules/policy/policy";
import type { MainlineCommit } from "../git/history";
import { type PlacedTag, placeTags } from "../git/tags";
import { chartTimes } from "./scoring/commit-times";
import { fingerprintOf, storedPolicyOf, surplusRules } from "./scoring/inputs";

export interface ScoreHistoryJob {
  db: Database;
  repositoryId: number;
  gitDir: string;
  mainline: readonly MainlineCommit[];
  policy: Policy;
  signal?: AbortSignal;
  /** Epoch milliseconds after which to save and stop. At least one commit is scored. */
  deadline?: number;
  /** `isRescore`: an older history is on show meanwhile. */
  onProgress?(progress: { done: number; total: number; isRescore: boolean }): unknown;
}

export interface ScoreHistoryResult {
  /** False if the deadline came first; another call goes on from there. */
  finished: boolean;
  /** Commits scored by this call, and the bytes of source parsed for them. */
  scored: number;
  parsedBytes: number;
}

// Placing the tags takes as long as scoring these, so git does it meanwhile.
const FEW_COMMITS = 100;

/** A stored history that this policy and this mainline can go on with, or else a new one. */
async function historyToExtend({
  db,
  repositoryId,
  mainline,
  policy,
}: ScoreHistoryJob): Promise<{ history: Row<"History">; isShown: boolean }> {
  const wanted = { fingerprint: fingerprintOf(policy), policy: storedPolicyOf(policy) };
  const { shownId, stored } = await histories.listHistories(db, repositoryId);
  const isOnMainline = ({ commits, headSha }: Row<"History">): boolean =>
    (mainline[commits - 1]?.sha ?? null) === headSha;
  const found = stored.find(
    (each) => isOnMainline(each) && surplusRules(each.fingerprint, wanted.fingerprint),
  );
  await histories.dropHistories(
    db,
    stored.filter((each) => each !== found && each.id !== shownId),
  );
  const history = found ?? (await histories.createHistory(db, repositoryId, wanted));
  if (history.fingerprint !== wanted.fingerprint || history.policy !== wanted.policy) {
    await histories.restatePolicy(
      db,
      history.id,
      wanted,
      surplusRules(history.fingerprint, wanted.fingerprint) ?? [],
    );
  }
  // With nothing to show meanwhile, a history is shown as it fills.
  const isFirst = !stored.some((each) => each.id === shownId && each.commits > 0);
  if (isFirst && history.id !== shownId) await histories.showHistory(db, repositoryId, history.id);
  return { history, isShown: isFirst || history.id === shownId };
}

/**
 * Brings a repository's stored history up to its mainline. After a change of policy or engine, or a
 * force-push, it fills a new history and swaps that in whole. The caller holds the repository's lock.
 */
export async function scoreHistory(job: ScoreHistoryJob): Promise<ScoreHistoryResult> {
  const { db, repositoryId, gitDir, mainline } = job;
  const times = chartTimes(
    mainline.map((commit) => commit.committedTime),
    Date.now(),
  );
  const { history, isShown } = await historyToExtend(job);
  await histories.correctTimes(db, history, times);
  const knownTags = await histories.readTags(db, history.id);
  const findTags = (): Promise<PlacedTag[]> => placeTags(gitDir, mainline, knownTags);
  const earlyTags = mainline.length - history.commits <= FEW_COMMITS ? findTags() : undefined;
  // A failure is seen below, if the job gets there.
  earlyTags?.catch(() => undefined);
  let result = { commits: history.commits, parsedBytes: 0 };
  if (history.commits < mainline.length) {
    // A sync with nothing new never loads the engine.
    const { backfill, RuleSet, StaleHistory } = await import("./scoring");
    const onProgress = (done: number, total: number): unknown =>
      job.onProgress?.({ done, total, isRescore: !isShown });
    await onProgress(history.commits, mainline.length);
    try {
      result = await backfill({
        ...job,
        history,
        times,
        rules: new RuleSet(job.policy),
        onProgress,
      });
    } catch (error) {
      if (!(error instanceof StaleHistory)) throw error;
      await histories.retireHistory(db, history.id);
      return scoreHistory(job);
    }
  }
  const finished = result.commits === mainline.length;
  if (finished) {
    await histories.replaceTags(db, history.id, knownTags, await (earlyTags ?? findTags()));
    await histories.markReachedTip(db, history);
    if (!isShown) await histories.showHistory(db, repositoryId, history.id);
  }
  return { finished, scored: result.commits - history.commits, parsedBytes: result.parsedBytes };
}
