// The items of a report's lists. The summary, the details and alerts share them.

import { formatCount, formatDate, packageLabel, plural } from "@/lib/format";
import { clip } from "@/lib/text";
import { netWritten } from "@/reports/model/figures";
import { chartsLink, commitLink } from "@/reports/model/links";
import { narrow, type Query } from "@/reports/model/query";
import type { Fix } from "@/reports/teams/fixes";
import type { PackageMove, RuleMove } from "@/reports/teams/moves";
import type { ReportedFinding } from "@/reports/teams/report";
import type { Weakening } from "@/reports/teams/weakenings";
import { placeOf } from "./findings";
import {
  type Anchor,
  type CommitNamer,
  countOf,
  type Entry,
  type Figure,
  plainSummary,
  shortLine,
  shortList,
  signed,
  termsLine,
} from "./lines";

const WRITTEN_KINDS = ["introduced", "unsilenced", "fixed", "removed"] as const;
const LONGEST_WEAKENING = 140;

/** What has become of a finding since it was listed. */
const STATE_MARKS: Record<ReportedFinding["state"], Figure | undefined> = {
  open: undefined,
  fixed: { text: "fixed since", tone: "good" },
  removed: { text: "deleted since", tone: "good" },
  silenced: { text: "suppressed", tone: "plain" },
};

export function moveEntry(move: RuleMove | PackageMove, whole: Query, nameCommit: CommitNamer): Entry {
  const { repository, commits, severity } = move;
  const isRule = "rule" in move;
  const query = narrow(whole, {
    repo: repository,
    ...(isRule ? { rule: move.rule } : { package: move.package, isFolderOnly: true }),
  });
  const label = isRule ? move.rule : packageLabel(move.package);
  const about = isRule ? plainSummary(move) : `${shortList(move.rules)}.`;
  const change = netWritten(move);
  return {
    title: [
      { label, href: chartsLink(query) },
      ` in ${repository}${isRule && severity === "bug" ? ", a bug" : ""}`,
    ],
    figure: { text: signed(change), tone: change > 0 ? "bad" : "good" },
    details: [[`${about} `, ...termsLine(move, query, WRITTEN_KINDS), "."]],
    commits: commits.flatMap((commit) => nameCommit(commit, query)),
  };
}

export function fixEntry(fix: Fix, whole: Query): Entry {
  const { rule, severity, violations, repositories } = fix;
  const [first, second] = repositories;
  const query = narrow(whole, { rule, repo: fix.isLocal || !second ? first?.name : undefined });
  const places = shortLine(repositories, ({ name, violations: count }) => [
    `${name} `,
    countOf(count, "", narrow(query, { repo: name })),
  ]);
  const noun = severity === "bug" ? "bug" : "finding";
  const count = countOf(violations, violations === 1 ? noun : `${noun}s`, query);
  return {
    title: [{ label: rule, href: chartsLink(query) }, " has ", count, second ? "" : ` in ${first?.name}`],
    details: [[plainSummary(fix), ...(second ? [" ", ...places, "."] : [])]],
  };
}

/** A finding's file and line, which opens its code. */
export function findingAnchor(finding: ReportedFinding, whole: Query): Anchor {
  const { rule, path, commit } = finding;
  const query = narrow(whole, { repo: commit.repository, rule, file: path });
  return { label: placeOf(finding), href: finding.permalink ?? commitLink(query, commit.sha) };
}

export function findingEntry(finding: ReportedFinding, query: Query, nameCommit: CommitNamer): Entry {
  const { rule, message, source, commit, state } = finding;
  return {
    title: [findingAnchor(finding, query), ` in ${commit.repository}`],
    figure: STATE_MARKS[state],
    details: [[`${rule}: ${message}`]],
    source,
    commits: nameCommit(commit, narrow(query, { rule })),
  };
}

/** "shop turned off gosec and errorlint". */
export function describeWeakening(change: Weakening, length = LONGEST_WEAKENING): string {
  return `${change.repository} ${clip(plainSummary(change), length)}`;
}

export function weakeningEntry(
  change: Weakening,
  query: Query,
  nameCommit: CommitNamer,
  length?: number,
): Entry {
  const { file, time, hiddenFindings } = change;
  const hid = hiddenFindings ? ` It hid ${plural(hiddenFindings, "open finding")}.` : "";
  return {
    title: [describeWeakening(change, length)],
    details: [[`In ${file}, on ${formatDate(time)}.${hid}`]],
    commits: nameCommit(
      { ...change, pullRequest: null, pullRequestUrl: null },
      { ...query, filter: {}, subject: {} },
    ),
  };
}

export const andMore = (count: number): string => `And ${formatCount(count)} more.`;
