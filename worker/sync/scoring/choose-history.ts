import type { Row } from "@/prisma/store/bulk";
import * as histories from "@/prisma/store/history/histories";
import { countSharedCommits, rollBack } from "@/prisma/store/history/roll-back";
import type { Database } from "@/prisma/store/database";
import type { Policy } from "@/rules/policy/policy";
import type { MainlineCommit } from "@/checker/git/history";
import { withGoalDates } from "./goal-dates";
import { policyColumnsOf, type RuleChanges, ruleChanges } from "./inputs";

export interface Target {
  db: Database;
  repositoryId: number;
  mainline: readonly MainlineCommit[];
  policy: Policy;
}

export interface Choice {
  /** The history to go on with. All its commits are on the mainline. */
  history: Row<"History">;
  isShown: boolean;
  /** How many commits of the history that pages show are no longer on the mainline. */
  dropped: number;
  changes: RuleChanges;
  /** What `history` must record once the changes are made. */
  wanted: histories.PolicyColumns;
  /** A temporary history in which the rules that `history` lacks are scored, up to the same commit. */
  addition: Row<"History"> | undefined;
}

/** The candidate that shares the most commits with the mainline, rolled back to the last shared one. */
async function bestOf(
  db: Database,
  candidates: Row<"History">[],
  mainline: Target["mainline"],
  shownId?: number | null,
): Promise<Row<"History"> | undefined> {
  let best: { history: Row<"History">; shared: number } | undefined;
  for (const history of candidates) {
    const shared = await countSharedCommits(db, history, mainline);
    // A copy that was rolled back earlier is newer than its original, and so wins a tie.
    if (shared > 0 && shared >= (best?.shared ?? 0)) best = { history, shared };
  }
  if (!best || best.shared === best.history.commits) return best?.history;
  // Roll back a copy of the history that pages show, so they stay complete until the copy reaches the tip.
  return rollBack(db, best.history, best.shared, best.history.id === shownId);
}

/** Picks the stored history that can be reused, and drops the others, except the one that pages show. */
export async function chooseHistory({ db, repositoryId, mainline, policy }: Target): Promise<Choice> {
  const { shownId, stored } = await histories.listHistories(db, repositoryId);
  const shown = stored.find(({ id }) => id === shownId);
  const wanted = withGoalDates(policyColumnsOf(policy), shown, Date.now());
  const usable = stored.filter((each) => ruleChanges(each, policy));
  const history =
    (await bestOf(db, usable, mainline, shownId)) ??
    (await histories.createHistory(db, repositoryId, wanted));
  const changes = ruleChanges(history, policy)!;
  let addition: Row<"History"> | undefined;
  if (changes.added.length > 0) {
    const columns = policyColumnsOf({ ...policy, rules: changes.added }, true);
    const begun = stored.filter(({ fingerprint }) => fingerprint === columns.fingerprint);
    addition =
      (await bestOf(db, begun, mainline.slice(0, history.commits))) ??
      (await histories.createHistory(db, repositoryId, columns));
  }
  const unused = stored.filter(({ id }) => ![history.id, addition?.id, shownId].includes(id));
  await histories.dropHistories(db, unused);
  // If there is no older history to show, pages show this one while it is being scored.
  const isFirst = !shown?.commits;
  if (isFirst && history.id !== shownId) await histories.showHistory(db, repositoryId, history.id);
  const isShown = isFirst || history.id === shownId;
  const dropped = isShown ? 0 : shown.commits - (await countSharedCommits(db, shown, mainline));
  return { history, isShown, dropped, changes, wanted, addition };
}
