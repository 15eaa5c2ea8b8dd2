import { plural } from "@/lib/format";
import { groupsOf } from "@/lib/lists";
import { clip } from "@/lib/text";
import { findingsLink, reportLink, repositoryPath } from "@/reports/model/links";
import { parsePeriod } from "@/reports/model/period";
import { narrow } from "@/reports/model/query";
import { targetEntry, targetTitle } from "@/reports/render/goal-entries";
import { findingEntry, weakeningEntry } from "@/reports/render/entries";
import { commitNamer } from "@/reports/render/lines";
import { reportedFinding } from "@/reports/teams/report";
import { toWeakening } from "@/reports/teams/weakenings";
import { type ChatMessage, entryRows, moreRows } from "@/reports/digest/chat/message";
import { clipEntry } from "@/reports/digest/content";
import type { Poll } from "./poll";
import { shortHash } from "./marks";

export interface Alert {
  /** The same news has the same key, so that a channel gets it once. */
  key: string;
  message: ChatMessage;
  /** It is sent only while these subscriptions stand and may see these repositories. */
  subscriptionIds: number[];
  repositoryIds: number[];
}

export type SubscribedPoll = Poll & { subscriptionId: number };

const MOST_SHOWN = 5;
const MOST_IN_DATA = 100;
const LONGEST_TITLE = 150;
const LONGEST_WEAKENING = 250;

/** One for each repository, however many of the channel's subscriptions cover it. */
function bugAlerts(polls: readonly SubscribedPoll[]): Alert[] {
  const all = polls.flatMap((poll) => poll.bugs.map((bug) => ({ bug, poll })));
  return groupsOf(all, ({ bug }) => bug.repositoryId).map((found) => {
    const { repository, repositoryId } = found[0].bug;
    const bugs = groupsOf(found, ({ bug }) => bug.id).map(([{ bug }]) => bug);
    const query = narrow(found[0].poll.query, { team: undefined, repo: repository, severity: "bug" });
    const nameCommit = commitNamer();
    const entries = bugs
      .slice(0, MOST_SHOWN)
      .flatMap(reportedFinding)
      .map((bug) => findingEntry(bug, query, nameCommit));
    const findings = bugs.slice(0, MOST_IN_DATA).flatMap((bug) =>
      reportedFinding(bug).map((finding) => ({
        fingerprint: bug.fingerprint,
        teams: bug.teams,
        ...finding,
      })),
    );
    return {
      key: `bugs ${shortHash([repositoryId, bugs.map(({ fingerprint, id, changedBy }) => [fingerprint ?? id, changedBy?.sha])])}`,
      message: {
        type: "bugs.introduced",
        title: `${plural(bugs.length, "new bug")} in ${repository}`,
        paragraphs: [
          ...entries.map((entry) => entryRows(clipEntry(entry))),
          moreRows(bugs.length - MOST_SHOWN),
        ],
        button: { label: "See its open bugs", href: findingsLink({ ...query, period: parsePeriod({}) }) },
        data: { repository, count: bugs.length, findings },
      },
      subscriptionIds: [...new Set(found.map(({ poll }) => poll.subscriptionId))],
      repositoryIds: [repositoryId],
    };
  });
}

function weakeningAlerts(polls: readonly SubscribedPoll[]): Alert[] {
  const all = polls.flatMap((poll) => poll.weakenings.map((change) => ({ change, poll })));
  return groupsOf(all, ({ change }) => change.repositoryId).map((found) => {
    const { repository, repositoryId } = found[0].change;
    const changes = groupsOf(found, ({ change }) => `${change.sha} ${change.file}`).map(([{ change }]) =>
      toWeakening(change),
    );
    const nameCommit = commitNamer();
    const entries = changes
      .slice(0, MOST_SHOWN)
      .map((change) => weakeningEntry(change, found[0].poll.query, nameCommit, LONGEST_WEAKENING));
    return {
      key: `weakenings ${shortHash([repositoryId, changes.map(({ sha, file }) => [sha, file])])}`,
      message: {
        type: "config.weakened",
        title: `A config was weakened in ${repository}`,
        paragraphs: [
          ...entries.map((entry) => entryRows(clipEntry(entry))),
          moreRows(changes.length - MOST_SHOWN),
        ],
        button: { label: "See its config changes", href: `${repositoryPath(repository)}#config-changes` },
        data: { repository, count: changes.length, weakenings: changes.slice(0, MOST_IN_DATA) },
      },
      subscriptionIds: [...new Set(found.map(({ poll }) => poll.subscriptionId))],
      repositoryIds: [repositoryId],
    };
  });
}

function targetAlerts(polls: readonly SubscribedPoll[]): Alert[] {
  const all = polls.flatMap((poll) => poll.targets.map((each) => ({ ...each, poll })));
  return groupsOf(all, ({ key }) => key).map(([{ key, target, repositoryIds, poll }]) => ({
    key: `target ${key}`,
    message: {
      type: "target.at_risk",
      title: clip(`A target is at risk. ${targetTitle(target)}`, LONGEST_TITLE),
      paragraphs: [entryRows(clipEntry(targetEntry(target, poll.query)))],
      button: { label: "Open the report", href: reportLink(poll.query) },
      data: target,
    },
    subscriptionIds: [poll.subscriptionId],
    repositoryIds,
  }));
}

/** The alerts of one channel, from a poll of each of its subscriptions. */
export function alertsOf(polls: readonly SubscribedPoll[]): Alert[] {
  return [...bugAlerts(polls), ...weakeningAlerts(polls), ...targetAlerts(polls)];
}
