import { setImmediate as yieldToEvents } from "node:timers/promises";
import type { Row } from "@/prisma/store/bulk";
import * as histories from "@/prisma/store/history/histories";
import { refreshStatistics } from "@/prisma/store/history/statistics";
import { swapRules } from "@/prisma/store/history/swap-rules";
import type { ActiveRule } from "@/rules/policy/policy";
import { type PlacedTag, placeTags } from "@/checker/git/tags";
import type { Backfill } from "./scoring/backfill";
import { type Choice, chooseHistory, type Target } from "./scoring/choose-history";
import { chartTimes } from "./scoring/commit-times";
import { refreshSuppressions } from "./scoring/tip-suppressions";

export interface ScoreHistoryJob extends Target, Pick<Backfill, "filesPerRun"> {
  gitDir: string;
  signal?: AbortSignal;
  /** Epoch milliseconds after which to save and stop. At least one commit is scored. */
  deadline?: number;
  /** `isRescore` is true while pages still show an older history. */
  onProgress?(progress: { done: number; total: number; isRescore: boolean }): unknown;
}

export interface ScoreHistoryResult {
  /** False if the deadline came first; another call goes on from there. */
  finished: boolean;
  /** Commits scored by this call, and the bytes of source parsed for them. */
  scored: number;
  parsedBytes: number;
  /** Commits that a force-push or a change of branch took out of the history. */
  dropped?: number;
}

type TimedJob = ScoreHistoryJob & Pick<Backfill, "times">;

// With up to this many commits to score, finding the tags takes as long, so git starts on that at once.
const FEW_COMMITS = 100;
const NOTHING_TO_DO = { finished: true, scored: 0, parsedBytes: 0 };

async function scoreMissingCommits(
  job: TimedJob,
  history: Row<"History">,
  isRescore: boolean,
): Promise<ScoreHistoryResult> {
  const { mainline } = job;
  if (history.commits === mainline.length) return NOTHING_TO_DO;
  // A sync with nothing new never loads the engine.
  const { backfill } = await import("./scoring/backfill");
  const onProgress = (done: number, total: number): unknown => job.onProgress?.({ done, total, isRescore });
  await onProgress(history.commits, mainline.length);
  const { commits, parsedBytes } = await backfill({ ...job, history, onProgress });
  await refreshStatistics(job.db, history.id);
  return { finished: commits === mainline.length, scored: commits - history.commits, parsedBytes };
}

function scoreAddition(
  job: TimedJob,
  history: Row<"History">,
  addition: Row<"History">,
  rules: ActiveRule[],
): Promise<ScoreHistoryResult> {
  const part = {
    ...job,
    mainline: job.mainline.slice(0, history.commits),
    policy: { ...job.policy, rules },
  };
  return scoreMissingCommits(part, addition, true);
}

/** Updates the stored commits to the current policy. Only new and changed rules are scored. */
async function applyPolicy(
  job: TimedJob,
  { history, changes, wanted, addition }: Choice,
): Promise<ScoreHistoryResult> {
  const { db } = job;
  if (history.fingerprint === wanted.fingerprint && history.policy === wanted.policy) return NOTHING_TO_DO;
  const total = history.commits;
  const result = addition ? await scoreAddition(job, history, addition, changes.added) : NOTHING_TO_DO;
  const onProgress = async (): Promise<void> => {
    if (addition) await job.onProgress?.({ done: total, total, isRescore: true });
    // SQLite is synchronous, so without this nothing else on the thread could run.
    await yieldToEvents();
  };
  if (result.finished) await swapRules(db, { ...changes, history, wanted, addition, onProgress });
  return result;
}

async function reachTip(job: TimedJob, { history, isShown }: Choice): Promise<ScoreHistoryResult> {
  const { db, repositoryId, gitDir, mainline } = job;
  await histories.correctTimes(db, history, job.times);
  const knownTags = await histories.readTags(db, history.id);
  const findTags = (): Promise<PlacedTag[]> => placeTags(gitDir, mainline, knownTags);
  const earlyTags = mainline.length - history.commits <= FEW_COMMITS ? findTags() : undefined;
  // Avoids an unhandled rejection. The error is thrown where the promise is awaited.
  earlyTags?.catch(() => undefined);
  const result = await scoreMissingCommits(job, history, !isShown);
  if (!result.finished) return result;
  await histories.replaceTags(db, history.id, knownTags, await (earlyTags ?? findTags()));
  await refreshSuppressions(db, history, job.policy);
  await histories.markReachedTip(db, history);
  if (!isShown) await histories.showHistory(db, repositoryId, history.id);
  return result;
}

/**
 * Brings a repository's stored history up to its mainline and its policy, and scores only what it lacks.
 * Pages never see a half-made change. The caller holds the repository's lock.
 */
export async function scoreHistory(job: ScoreHistoryJob): Promise<ScoreHistoryResult> {
  const dates = job.mainline.map((commit) => commit.committedTime);
  const timed = { ...job, times: chartTimes(dates, Date.now()) };
  const choice = await chooseHistory(job);
  try {
    const rules = await applyPolicy(timed, choice);
    if (!rules.finished) return rules;
    const { finished, scored, parsedBytes } = await reachTip(timed, choice);
    return {
      finished,
      scored: rules.scored + scored,
      parsedBytes: rules.parsedBytes + parsedBytes,
      ...(finished && choice.dropped > 0 && { dropped: choice.dropped }),
    };
  } catch (error) {
    if (!(error instanceof histories.StaleHistory)) throw error;
    await histories.retireHistory(job.db, choice.history.id);
    return scoreHistory(job);
  }
}
